// The Fourier transforms that the fit needs, with tables that all threads share.
#pragma once

#include "dsp/base/fft.h"

#include <stdbool.h>

enum { LEARN_LONGEST_TRANSFORM = 1 << 18 };

typedef struct {
  const float* tables;
  float* work;
  float* samples;
  CgBins bins;
} LearnFftSpace;

// Room for sizes up to `largest`, all zeros. Returns false when memory has run out.
bool learn_fft_space_init(LearnFftSpace* space, size_t largest);
void learn_fft_space_free(LearnFftSpace* space);
