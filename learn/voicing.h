// What makes fitted zones an instrument to play. Any thread.
#pragma once

#include "dsp/params/controls.h"
#include "dsp/params/zone.h"
#include "dsp/params/zone_format.h"
#include "learn/fit/audition.h"

// Sets the controls that single held notes cannot teach.
void learn_voice_controls(CgSettings* settings);

// Plays the zone and sets its level, so that its start is as loud as a factory preset's note of its
// velocity. Recorded levels are no guide: libraries are often normalised note by note. Returns
// null, or why it was not played.
const char* learn_level_zone(LearnAudition* audition, const CgSettings* settings, CgZone* zone);

// The same strings, for the resonators to drive with their input.
CgSettings learn_resonator_settings(CgSettings settings);

// The zones without their shapes, which a resonator never plays. Returns null, or why there are
// none.
const char* learn_resonator_zones(CgZoneBytes zones, CgZoneBytes* bare);
