// Plays single notes on the real engine, at 48 kHz. It holds a whole instrument, so keep one for
// each thread.
#pragma once

#include "dsp/design/zone_set.h"
#include "dsp/params/controls.h"

#include <stddef.h>

typedef struct LearnAudition LearnAudition;

// Returns null when memory has run out.
LearnAudition* learn_audition_new(void);
void learn_audition_free(LearnAudition* audition);

// Holds a key down from silence, and gives the mean of the two channels. The velocity is 1 to 127.
void learn_audition_play(LearnAudition* audition, const CgSettings* settings,
                         const CgZoneSet* zones, unsigned key, unsigned velocity, float* samples,
                         size_t count);

// The same for one zone alone, at its own key and velocity. Returns null, or why it was not played.
const char* learn_audition_zone(LearnAudition* audition, const CgSettings* settings,
                                const CgZone* zone, float* samples, size_t count);
