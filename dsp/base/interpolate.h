// Reads between samples, by cubic Lagrange interpolation. An age needs the samples from one younger
// to two older.
#pragma once

#include "dsp/base/compiler.h"

#include <stddef.h>
#include <string.h>

typedef struct {
  ptrdiff_t oldest;
  CgQuad weight;
} CgReader;

static inline CgReader cg_reader_at(float age)
{
  const int whole = (int)age;
  const float f = age - (float)whole;
  const CgQuad cubic = {1.0F / 6, -0.5F, 0.5F, -1.0F / 6};
  const CgQuad square = {0.0F, 0.5F, -1.0F, 0.5F};
  const CgQuad linear = {-1.0F / 6, 1.0F, -0.5F, -1.0F / 3};
  const CgQuad constant = {0.0F, 0.0F, 1.0F, 0.0F};
  return (CgReader){-whole - 2, (cubic * f + square) * (f * f) + (linear * f + constant)};
}

static inline CgQuad cg_weigh(const float* now, const CgReader* reader)
{
  CgQuad samples;
  memcpy(&samples, now + reader->oldest, sizeof samples);
  return samples * reader->weight;
}

// The signal at one age, less `balance` times the signal at another.
static inline float cg_read_difference(const float* now, float age, float other_age, float balance)
{
  const CgReader one = cg_reader_at(age);
  const CgReader other = cg_reader_at(other_age);
  const CgQuad terms = cg_weigh(now, &one) - balance * cg_weigh(now, &other);
  return (terms[0] + terms[2]) + (terms[1] + terms[3]);
}

// The plain difference, times `gain`, for many frames at fixed ages.
static inline void cg_read_differences(const float* now, float age, float other_age, float gain,
                                       float* restrict out, size_t frames)
{
  const CgReader one = cg_reader_at(age);
  const CgReader other = cg_reader_at(other_age);
  const CgQuad v = gain * one.weight;
  const CgQuad w = gain * other.weight;
  for (size_t i = 0; i < frames; ++i) {
    const float* x = now + i + one.oldest;
    const float* y = now + i + other.oldest;
    out[i] = ((v[0] * x[0] + v[1] * x[1]) + (v[2] * x[2] + v[3] * x[3])) -
             ((w[0] * y[0] + w[1] * y[1]) + (w[2] * y[2] + w[3] * y[3]));
  }
}
