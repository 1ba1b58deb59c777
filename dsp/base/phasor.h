// Complex arithmetic in floats, with no branch and no call, so that loops over it become vectors.
// Angles are in turns.
#pragma once

#include "dsp/base/compiler.h"

#include <math.h>

typedef struct {
  float real;
  float imaginary;
} CgPhasor;

CG_INLINE CgPhasor cg_times(CgPhasor a, CgPhasor b)
{
  return (CgPhasor){a.real * b.real - a.imaginary * b.imaginary,
                    a.real * b.imaginary + a.imaginary * b.real};
}

CG_INLINE CgPhasor cg_scaled(CgPhasor a, float gain)
{
  return (CgPhasor){gain * a.real, gain * a.imaginary};
}

// offset + gain * a
CG_INLINE CgPhasor cg_affine(float offset, float gain, CgPhasor a)
{
  return (CgPhasor){offset + gain * a.real, gain * a.imaginary};
}

// a + gain * b
CG_INLINE CgPhasor cg_plus(CgPhasor a, float gain, CgPhasor b)
{
  return (CgPhasor){a.real + gain * b.real, a.imaginary + gain * b.imaginary};
}

CG_INLINE CgPhasor cg_conjugate(CgPhasor a)
{
  return (CgPhasor){a.real, -a.imaginary};
}

CG_INLINE float cg_power(CgPhasor a)
{
  return a.real * a.real + a.imaginary * a.imaginary;
}

CG_INLINE CgPhasor cg_over(CgPhasor a, CgPhasor b)
{
  return cg_scaled(cg_times(a, cg_conjugate(b)), 1.0F / cg_power(b));
}

// exp(2 pi j turns), to 3e-7, for less than a million turns. Taylor's series gives half the angle.
CG_INLINE CgPhasor cg_turned(float turns)
{
  const float x = 3.14159265F * (turns - rintf(turns));
  const float s = x * x;
  const float sine =
      x * (1.0F +
           s * (-1.0F / 6 + s * (1.0F / 120 + s * (-1.0F / 5040 +
                                                   s * (1.0F / 362880 - s * (1.0F / 39916800))))));
  const float cosine =
      1.0F +
      s * (-1.0F / 2 +
           s * (1.0F / 24 + s * (-1.0F / 720 + s * (1.0F / 40320 + s * (-1.0F / 3628800 +
                                                                        s * (1.0F / 479001600))))));
  return (CgPhasor){1.0F - 2.0F * sine * sine, 2.0F * sine * cosine};
}

// The angle, between -1/2 and 1/2, to 2e-6. It is halved three times, and then found by Taylor's
// series.
CG_INLINE float cg_turns_of(CgPhasor a)
{
  const float y = a.imaginary;
  const float half = a.real + sqrtf(cg_power(a));
  const float quarter = half + sqrtf(half * half + y * y);
  const float t = y / (quarter + sqrtf(quarter * quarter + y * y) + 1e-30F);
  const float s = t * t;
  return (8.0F / 6.2831853F) * t *
         (1.0F + s * (-1.0F / 3 + s * (1.0F / 5 + s * (-1.0F / 7 + s * (1.0F / 9)))));
}
