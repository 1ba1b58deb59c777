// Saving and restoring. Both may run beside run(), and neither needs a host feature.
#pragma once

#include <lv2/state/state.h>

// Raise this when stored values change their meaning, and migrate the old ones in restore().
enum { STATE_FORMAT = 1 };

extern const LV2_State_Interface state_interface;
