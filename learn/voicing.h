// The controls of a learned instrument, and its resonator. Any thread.
#pragma once

#include "dsp/params/controls.h"
#include "dsp/params/zone.h"
#include "dsp/params/zone_format.h"

// Sets the controls that single held notes cannot teach.
void learn_voice_controls(CgSettings* settings);

// The same strings, for the resonators to drive with their input.
CgSettings learn_resonator_settings(CgSettings settings);

// The zones without their shapes, which a resonator never plays. Returns null, or why there are
// none.
const char* learn_resonator_zones(CgZoneBytes zones, CgZoneBytes* bare);
