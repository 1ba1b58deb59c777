// How far one note's sound is from a recording's. Any thread.
#pragma once

#include "learn/fit/picture.h"

#include <stddef.h>

// The mean difference in dB between the two sounds' pictures (see picture.h), after the best
// overall gain. Both start at the note. It is negative if memory has run out or the recording is
// under 0.12 s long.
double learn_likeness(const float* recording, size_t recording_count, const float* other,
                      size_t other_count);
