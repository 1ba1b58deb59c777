// Amplitude spectra of stretches of a recording. One thread for each LearnSpectrum.
#pragma once

#include "dsp/base/fft.h"

enum { LEARN_LARGEST_FFT = 65536, LEARN_MOST_BINS = LEARN_LARGEST_FFT / 2 + 1 };

typedef struct {
  float tables[CG_FFT_TABLES(LEARN_LARGEST_FFT)];
  float work[CG_FFT_WORK(LEARN_LARGEST_FFT)];
  float windowed[LEARN_LARGEST_FFT];
  float real[LEARN_MOST_BINS];
  float imaginary[LEARN_MOST_BINS];
  float window[LEARN_LARGEST_FFT];
  size_t window_length;
  size_t window_rise;
} LearnSpectrum;

// Null if memory ran out. Free it with free().
LearnSpectrum* learn_spectrum_new(void);

// Gives size / 2 amplitudes, in which a steady sinusoid has its own. The window is a raised cosine
// that rises for `rise` samples, and falls for the rest of `length`, which is at most `size`.
void learn_spectrum(LearnSpectrum* spectrum, const float* samples, size_t length, size_t rise,
                    size_t size, float* amplitudes);

double learn_rms(const float* samples, size_t count);
