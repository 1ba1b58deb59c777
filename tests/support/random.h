// Seeded pseudo-random numbers for property tests, the same on every machine: a 64-bit linear
// congruential generator of which only the high bits are used.
#pragma once

#include <stdint.h>

typedef struct {
  uint64_t state;
} Random;

// 32 random bits.
static inline uint32_t random_next(Random* random)
{
  random->state = random->state * 6364136223846793005ULL + 1442695040888963407ULL;
  return (uint32_t)(random->state >> 32U);
}

static inline Random random_seed(uint64_t seed)
{
  Random random = {seed};
  random_next(&random); // Spreads a small seed into the high bits.
  return random;
}

// Uniform in [lo, hi).
static inline double random_uniform(Random* random, double lo, double hi)
{
  return lo + (hi - lo) * (random_next(random) * 0x1p-32);
}

// Uniform in 0..bound-1.
static inline uint32_t random_below(Random* random, uint32_t bound)
{
  return (uint32_t)(((uint64_t)random_next(random) * bound) >> 32U);
}
