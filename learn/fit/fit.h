// One recorded note in, the zone that makes it out. docs/fitting.md has the method. Any thread,
// with an audition of its own.
#pragma once

#include "dsp/params/zone.h"
#include "learn/fit/audition.h"
#include "learn/listen/note.h"

// The zone is on the note's key, at velocity 100 and level 0, both for the caller to change, and
// its ratios are relative to learn_reference_settings(). Level 0 gives its strings the same RMS at
// their start as any other zone's: `excess` is how many dB louder the recording is than that.
// Returns null, or why there is no zone. The same note always gives the same zone.
const char* learn_fit(LearnAudition* audition, const LearnNote* note, CgZone* zone, double* excess);
