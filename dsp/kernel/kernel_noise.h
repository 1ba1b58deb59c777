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

CG_INLINE void hiss_side(CgNoiseBands* bands, size_t first, size_t side, float* out, size_t frames)
{
  const Vec f = load(bands->f + first);
  const Vec b = load(bands->b + first);
  const Vec step = load(bands->step[side] + first);
  const Vec width = splat(side ? -bands->width : bands->width);
  Vec gain = load(bands->gain[side] + first);
  Vec state[4];
  CG_UNROLL
  for (size_t i = 0; i < 4; ++i) {
    state[i] = load(bands->state[side][i] + first);
  }
  Bits random;
  memcpy(&random, bands->random + first, sizeof random);
  for (float* at = out; at < out + frames * SIMD_WIDTH; at += SIMD_WIDTH) {
    random = next_random(random);
    const Vec noise = mul_add(width, __builtin_convertvector((IntVec)(random << 16U), Vec),
                              __builtin_convertvector((IntVec)random, Vec));
    const Vec once = pass_band(f, b, &state[0], &state[1], gain * noise);
    store(at, load(at) + pass_band(f, b, &state[2], &state[3], once));
    gain += step;
  }
  store(bands->gain[side] + first, gain);
  CG_UNROLL
  for (size_t i = 0; i < 4; ++i) {
    store(bands->state[side][i] + first, state[i]);
  }
  if (side) { // Both sides use the same numbers
    memcpy(bands->random + first, &random, sizeof random);
  }
}

static void hiss(CgNoiseBands* bands, CgMix* mix, size_t frames)
{
  mix->has_sides = true;
  for (size_t first = 0; first < CG_KNOCK_BANDS; first += SIMD_WIDTH) {
    hiss_side(bands, first, 0, mix->left, frames);
    hiss_side(bands, first, 1, mix->right, frames);
  }
}
