// Tells sound from damage.
#pragma once

#include <math.h>
#include <stdbool.h>

// Some float files are scaled as 32-bit integers. Nothing larger is sound, nor is NaN.
static inline bool learn_is_sample(float value)
{
  return fabsf(value) <= 0x1p31F;
}
