// Fits learned zones in among those of another instrument. Any thread.
#pragma once

#include "learn/fit/audition.h"
#include "learn/lesson.h"

// Makes zones that are relative to `fitted` relative to the neighbours' controls. Returns those
// controls, set to play the zones' own states.
CgSettings learn_join_controls(const LearnNeighbours* neighbours, const CgSettings* fitted,
                               CgZone* zones, size_t count);

// Makes each zone as loud as the neighbours play its key and velocity. Returns null, or why they
// were not played.
const char* learn_join_levels(LearnAudition* audition, const LearnNeighbours* neighbours,
                              const CgSettings* settings, CgZone* zones, size_t count);
