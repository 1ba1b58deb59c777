// Reads between samples, by cubic Lagrange interpolation.
#pragma once

#include <stddef.h>

typedef struct {
  ptrdiff_t oldest;
  float weight[4];
} CgReader;

// It reads samples from age - 1 to age + 2.
static inline CgReader cg_reader_at(float age)
{
  const int whole = (int)age;
  const float f = age - (float)whole;
  const float outer = f * (f - 1.0F) * (1.0F / 6.0F);
  const float inner = (f + 1.0F) * (f - 2.0F) * 0.5F;
  return (CgReader){-whole - 2,
                    {outer * (f + 1.0F), -inner * f, inner * (f - 1.0F), outer * (2.0F - f)}};
}

static inline float cg_read(const float* now, const CgReader* reader)
{
  const float* x = now + reader->oldest;
  const float* w = reader->weight;
  return (w[0] * x[0] + w[1] * x[1]) + (w[2] * x[2] + w[3] * x[3]);
}
