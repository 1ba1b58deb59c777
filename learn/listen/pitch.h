// A sound's pitch, stiffness and key, or why it has none.
#pragma once

#include "learn/listen/note.h"
#include "learn/listen/peaks.h"

#include <math.h>

// In keys, with a fraction.
static inline double learn_pitch_of(double frequency)
{
  return 69.0 + 12.0 * log2(frequency / 440.0);
}

// Sets those three in the note, and returns null, or else the cause. `named_key` is negative if
// there is none. The peaks' weights are used up.
const char* learn_hear_pitch(LearnPeaks* found, const LearnHints* hints, int named_key,
                             LearnNote* note);
