// Constants and one-line arithmetic that the whole of dsp/ shares.
#pragma once

#include <stddef.h>

#define CG_PI 3.14159265358979323846

// ln(1000): a T60 is this many time constants.
#define CG_NEPERS_IN_60_DB 6.907755278982137

// Unlike fmin() and fmax(), these compile to one instruction. They expect no NaN.
static inline double cg_min(double a, double b)
{
  return a < b ? a : b;
}

static inline double cg_max(double a, double b)
{
  return a > b ? a : b;
}

static inline double cg_clamp(double x, double low, double high)
{
  return cg_min(cg_max(x, low), high);
}

static inline size_t cg_fewer(size_t a, size_t b)
{
  return a < b ? a : b;
}

static inline size_t cg_more(size_t a, size_t b)
{
  return a > b ? a : b;
}

// Quicker than pow().
static inline double cg_whole_power(double x, size_t exponent)
{
  double power = 1.0;
  for (; exponent > 0; exponent /= 2) {
    power *= exponent % 2 ? x : 1.0;
    x *= x;
  }
  return power;
}
