// The bands of noise that play the knocks. Part of kernel_build.c.
#pragma once

#include "dsp/kernel/kernel.h"
#include "dsp/kernel/simd.h"

#include <string.h>

// Twice the band-pass.
CG_INLINE Vec pass_band(Vec f, Vec b, Vec* u, Vec* l, Vec x)
{
  const Vec last = *u;
  *l = mul_add(f, last, *l);
  *u = mul_sub(f, *l, mul_add(b, mul_sub(b, last, x), last));
  return b * (last + *u);
}

// Both sides at once, as each must wait for its own last frame.
CG_INLINE void hiss_bands(CgNoiseBands* bands, size_t first, CgMix* mix, size_t frames)
{
  const Vec f = load(bands->f + first);
  const Vec b = load(bands->b + first);
  const Vec width[2] = {splat(bands->width), splat(-bands->width)};
  float* const out[2] = {mix->left, mix->right};
  Vec gain[2] = {load(bands->gain[0] + first), load(bands->gain[1] + first)};
  Vec state[8];
  CG_UNROLL
  for (size_t i = 0; i < 8; ++i) {
    state[i] = load(bands->state[i / 4][i % 4] + first);
  }
  Bits random;
  memcpy(&random, bands->random + first, sizeof random);
  for (size_t at = 0; at < frames * SIMD_WIDTH; at += SIMD_WIDTH) {
    random = next_random(random);
    const Vec shared = __builtin_convertvector((IntVec)random, Vec);
    const Vec apart = __builtin_convertvector((IntVec)(random << 16U), Vec);
    CG_UNROLL
    for (size_t side = 0; side < 2; ++side) {
      Vec* own = state + 4 * side;
      const Vec noise = gain[side] * mul_add(width[side], apart, shared);
      const Vec once = pass_band(f, b, &own[0], &own[1], noise);
      store(out[side] + at, load(out[side] + at) + pass_band(f, b, &own[2], &own[3], once));
      gain[side] += load(bands->step[side] + first);
    }
  }
  memcpy(bands->random + first, &random, sizeof random);
  store(bands->gain[0] + first, gain[0]);
  store(bands->gain[1] + first, gain[1]);
  CG_UNROLL
  for (size_t i = 0; i < 8; ++i) {
    store(bands->state[i / 4][i % 4] + first, state[i]);
  }
}

static void hiss(CgNoiseBands* bands, CgMix* mix, size_t frames)
{
  mix->has_sides = true;
  for (size_t first = 0; first < CG_KNOCK_BANDS; first += SIMD_WIDTH) {
    hiss_bands(bands, first, mix, frames);
  }
}
