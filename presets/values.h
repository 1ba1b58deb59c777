// How a preset's values are written down.
#pragma once

#include "presets/presets.h"

#define END_OF_VALUES                                                                              \
  {                                                                                                \
    CG_CONTROL_COUNT, 0                                                                            \
  }
#define VALUES(...) ((const PresetValue[]){__VA_ARGS__, END_OF_VALUES})
