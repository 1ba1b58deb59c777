// The unpitched sounds of playing, as knocks, for a note that has no zone to give it one. Any
// thread.
#pragma once

#include "dsp/params/controls.h"
#include "dsp/params/zone.h"

// The pick's click, the hammer's thump, or the scrape before a bow grips.
CgKnock cg_exciter_knock(const CgSettings* settings, double velocity);

// Felt or a hand landing on a string.
CgKnock cg_damper_knock(void);
