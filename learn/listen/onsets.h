// Where each sound in a recording begins.
#pragma once

#include "learn/listen/spectrum.h"

// The most that learn_find_starts() can find in `count` samples.
size_t learn_most_starts(size_t count);

// Fills `starts`, in order, with the sample LEARN_LEAD before each onset, and returns how many
// there are: at least 1. Clicks have none. Returns 0 if memory ran out.
size_t learn_find_starts(LearnSpectrum* spectrum, const float* audio, size_t count, size_t* starts);

// A low note can be a train of pulses, of which the first passes for a click. Given the period in
// samples, this returns a start that takes it in.
size_t learn_start_of_first_pulse(const float* audio, size_t start, size_t period);
