// Fourier transforms of real signals whose size is a power of two, 64 or more. Any thread; nothing
// allocates. They are plain loops that the compiler turns into vectors, since a chord needs a
// hundred of them within one block.
#pragma once

#include <stddef.h>

// Floats between the work arrays, so that they do not compete for the same places in the cache.
enum { CG_FFT_GAP = 48 };

// The floats that the tables and the work space need, for sizes up to `largest`.
#define CG_FFT_TABLES(largest) (4 * (largest))
#define CG_FFT_WORK(largest) (2 * (largest) + (size_t)4 * CG_FFT_GAP)

// Bins 0 to size / 2, both included.
typedef struct {
  float* real;
  float* imaginary;
} CgBins;

// Not for the audio thread.
void cg_fft_prepare(float* tables, size_t largest);

// samples[n] = sum over i of Re(bin[i] exp(2 pi j i n / size))
void cg_fft_synthesise(const float* tables, float* work, size_t size, CgBins bins, float* samples);

// The inverse.
void cg_fft_analyse(const float* tables, float* work, size_t size, const float* samples,
                    CgBins bins);
