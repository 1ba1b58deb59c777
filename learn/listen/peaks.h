// The sinusoids at the start of a sound, of which some are its partials.
#pragma once

#include "learn/listen/spectrum.h"

enum { LEARN_MOST_PEAKS = 400 };

typedef struct {
  double frequency;  // Hz
  double amplitude;  // Over the strongest's, less whatever is not this sound's
  double prominence; // dB over the spectrum around it
  double weight;     // How much it counts in the search for a pitch
} LearnPeak;

typedef struct {
  LearnPeak peaks[LEARN_MOST_PEAKS]; // By frequency
  size_t count;
  double resolution;                 // Hz: one over the length that was analysed
  float amplitudes[LEARN_MOST_BINS]; // The spectrum that they came from
  float scratch[2][LEARN_MOST_BINS];
} LearnPeaks;

// The sound has at least LEARN_SHORTEST_NOTE samples, and `before` more may be read ahead of it.
void learn_find_peaks(LearnSpectrum* spectrum, const float* samples, size_t count, size_t before,
                      LearnPeaks* found);

// The mean frequency of the power within `reach` Hz, which a vibrato or a beat does not move.
double learn_centre_of_peak(const LearnPeaks* found, double frequency, double reach);
