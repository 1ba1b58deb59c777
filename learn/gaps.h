// Evens out the notes that were not recorded. Any thread.
//
// A morph of two zones that are equally loud may be louder or quieter, as its strings come into
// phase or leave it, and a zone that is played far from its key dies sooner or later. Where that is
// heard, the note becomes a zone of its own, at the right level.
#pragma once

#include "dsp/design/zone_set.h"
#include "dsp/params/zone.h"
#include "learn/fit/audition.h"

// The set's morph for this key and velocity, as a zone.
void learn_zone_between(const CgZoneSet* set, unsigned key, unsigned velocity, CgZone* zone);

// Adds to the levelled zones while there is room. Returns null, or why they were not played.
const char* learn_fill_gaps(LearnAudition* audition, const CgSettings* settings,
                            CgZone zones[CG_MAX_ZONES], size_t* count);
