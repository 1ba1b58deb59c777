// The sinusoids at the start of a sound, of which some are its partials.
#pragma once

#include "learn/listen/spectrum.h"

#include <stdbool.h>

enum { LEARN_MOST_PEAKS = 400 };

typedef struct {
  double frequency;  // Hz
  double amplitude;  // Over the strongest's, less whatever is not this sound's
  double prominence; // dB over the spectrum around it
  double weight;     // How much it counts in the search for a pitch
  bool rang_before;  // It is mostly an earlier sound's
} LearnPeak;

typedef struct {
  LearnPeak peaks[LEARN_MOST_PEAKS]; // By frequency
  size_t count;
  double resolution;                 // Hz: one over the length that was analysed
  bool held;                         // The sound hardly fades in that time
  float amplitudes[LEARN_MOST_BINS]; // The spectrum that they came from
  float scratch[2][LEARN_MOST_BINS];
} LearnPeaks;

// The sound has at least LEARN_SHORTEST_NOTE samples, and `before` more may be read ahead of it.
void learn_find_peaks(LearnSpectrum* spectrum, const float* samples, size_t count, size_t before,
                      LearnPeaks* found);

typedef struct {
  double centre; // Hz: the mean frequency of the power, which a vibrato or a beat does not move
  double spread; // Its standard deviation
} LearnBand;

// Of all that stands clear of the noise within `reach` Hz of a peak.
LearnBand learn_band_of_peak(const LearnPeaks* found, const LearnPeak* peak, double reach);
