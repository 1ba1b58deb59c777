// Saving and restoring. Both may run beside run(), and neither needs a host feature.
#pragma once

#include <lv2/state/state.h>

extern const LV2_State_Interface state_interface;
