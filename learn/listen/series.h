// The partials of a stiff string, laid over a sound's peaks.
#pragma once

#include "learn/listen/peaks.h"

#include <stdbool.h>

enum { LEARN_SERIES_PARTIALS = 48 };

typedef struct {
  double frequency;                                     // Of the first partial, in Hz
  double inharmonicity;                                 // B
  double score;                                         // How well it explains the peaks
  const LearnPeak* partials[LEARN_SERIES_PARTIALS + 1]; // By number, from 1; null where missing
} LearnSeries;

// Where the law puts a partial, in Hz.
double learn_place_of_partial(const LearnSeries* series, size_t number);

// The best series whose first partial is between two frequencies. Its score is 0 if none is.
LearnSeries learn_best_series(const LearnPeaks* found, double lowest, double highest);

// Where a partial that is not missing really lies.
LearnBand learn_band_of_partial(const LearnPeaks* found, const LearnSeries* series, size_t number);

// Fits the frequency and B closely. False if the partials do not show B, which is then typical.
bool learn_refine_series(const LearnPeaks* found, LearnSeries* series);
