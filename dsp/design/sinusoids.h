// Adds up hundreds of sinusoids of any frequencies, for the price of one Fourier transform.
//
// Each sinusoid is spread over eight bins by a narrow bell. The transform then gives their sum
// under a window, which is the bell's own transform and is divided out. The error is about 1e-5.
#pragma once

#include "dsp/base/fft.h"

#include <stdalign.h>
#include <stdbool.h>
#include <stddef.h>

enum { CG_BELL_BINS = 8, CG_BELL_STEPS = 128 };

typedef struct {
  // For each step between two bins: the bell, and then its change to the next step.
  alignas(64) float bell[CG_BELL_STEPS * 2 * CG_BELL_BINS];
  float* memory;
  float* tables;
  float* work;
  float* unwindow; // For a transform of size n, it is centred on float 3n / 2
  float* windowed;
  CgBins bins;
} CgSummer;

typedef struct {
  const float* frequency; // Turns per sample, 0 to 1/2
  const float* real;      // The phasor at sample 0
  const float* imaginary;
  size_t count;
} CgSinusoids;

// Set-up thread. `longest_reach` bounds that of cg_sum_sinusoids(). False when out of memory.
bool cg_summer_init(CgSummer* summer, size_t longest_reach);
void cg_summer_free(CgSummer* summer);

// Audio thread. Writes middle[-reach] to middle[reach - 1].
void cg_sum_sinusoids(CgSummer* summer, CgSinusoids sinusoids, float* middle, size_t reach);
