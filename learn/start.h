// How loud and how bright the first 0.3 s of a note are, as the engine plays it. Any thread.
#pragma once

#include "dsp/params/zone.h"
#include "learn/fit/audition.h"

typedef struct {
  double loudness;   // dB of RMS above a factory preset's note of this velocity
  double excess;     // The same, or more if that would let it peak too high
  double brightness; // dB: its RMS frequency, in radians a sample
} LearnStart;

LearnStart learn_hear_start(LearnAudition* audition, const CgSettings* settings,
                            const CgZoneSet* zones, unsigned key, unsigned velocity);

// Plays the zone alone, and sets its level so that it has no excess. Recorded levels are no guide:
// libraries are often normalised note by note. `brightness` may be null. Returns null, or why it
// was not played.
const char* learn_level_zone(LearnAudition* audition, const CgSettings* settings, CgZone* zone,
                             double* brightness);
