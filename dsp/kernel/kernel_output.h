// From the lanes to the output: the sum, the body's resonators and the limit. Part of
// kernel_build.c.
#pragma once

#include "dsp/kernel/kernel.h"
#include "dsp/kernel/simd.h"

#include <string.h>

static void collect_side(float* lanes, float* out, size_t frames)
{
  for (size_t first = 0; first < frames; first += SIMD_WIDTH) {
    float* rows[SIMD_WIDTH];
    CG_UNROLL
    for (size_t i = 0; i < SIMD_WIDTH; ++i) {
      rows[i] = lanes + (first + i) * SIMD_WIDTH;
    }
    Vec sum = SIMD_WIDTH == 1 ? load(rows[0]) : (Vec){0};
    CG_UNROLL
    for (ptrdiff_t lane = 0; lane + CG_TILE <= SIMD_WIDTH; lane += CG_TILE) {
      const Tile tile = load_tile(rows, lane);
      sum += (tile.frame[0] + tile.frame[1]) + (tile.frame[2] + tile.frame[3]);
    }
    store(out + first, sum);
    CG_UNROLL
    for (size_t i = 0; i < SIMD_WIDTH; ++i) {
      store(rows[i], (Vec){0});
    }
  }
}

// Two vectors at a time if the modes fill them, as each must wait for its own last frame.
enum { MODE_VECTORS = 2 * SIMD_WIDTH <= CG_BODY_MODES ? 2 : 1 };

static void resonate(CgModes* modes, CgMix* mix, float* samples, size_t frames)
{
  for (size_t first = 0; first < CG_BODY_MODES; first += (size_t)MODE_VECTORS * SIMD_WIDTH) {
    Vec real[MODE_VECTORS];
    Vec imaginary[MODE_VECTORS];
    for (size_t i = 0; i < MODE_VECTORS; ++i) {
      real[i] = load(modes->real + first + i * SIMD_WIDTH);
      imaginary[i] = load(modes->imaginary + first + i * SIMD_WIDTH);
    }
    for (size_t frame = 0; frame < frames; ++frame) {
      Vec sum = load(mix->left + frame * SIMD_WIDTH);
      CG_UNROLL
      for (size_t i = 0; i < MODE_VECTORS; ++i) {
        const size_t at = first + i * SIMD_WIDTH;
        const Vec cosine = load(modes->cosine + at);
        const Vec sine = load(modes->sine + at);
        const Vec turned =
            mul_add(cosine, real[i], mul_sub(sine, imaginary[i], splat(samples[frame])));
        imaginary[i] = mul_add(sine, real[i], cosine * imaginary[i]);
        real[i] = turned;
        sum = mul_add(load(modes->gain + at), turned, sum);
      }
      store(mix->left + frame * SIMD_WIDTH, sum);
    }
    for (size_t i = 0; i < MODE_VECTORS; ++i) {
      store(modes->real + first + i * SIMD_WIDTH, real[i]);
      store(modes->imaginary + first + i * SIMD_WIDTH, imaginary[i]);
    }
  }
  collect_side(mix->left, samples, frames);
}

static void collect(CgMix* mix, float* left, float* right, size_t frames)
{
  if (mix->has_sides) {
    for (size_t i = 0; mix->has_centre && i < frames * SIMD_WIDTH; ++i) {
      mix->left[i] += mix->centre[i];
      mix->right[i] += mix->centre[i];
      mix->centre[i] = 0.0F;
    }
    collect_side(mix->left, left, frames);
    collect_side(mix->right, right, frames);
  } else {
    collect_side(mix->centre, left, frames);
    memcpy(right, left, (frames + SIMD_WIDTH - 1) / SIMD_WIDTH * sizeof(Vec));
  }
  mix->has_sides = false;
  mix->has_centre = false;
}

static void limit(float* samples, size_t frames)
{
  const float linear = 2.0F;
  const float headroom = 5.99F;
  IntVec is_over = {0};
  for (size_t i = 0; i < frames; i += SIMD_WIDTH) {
    is_over |= magnitude(load(samples + i)) > linear;
  }
  if (is_zero(is_over)) {
    return;
  }
  for (size_t i = 0; i < frames; i += SIMD_WIDTH) {
    const Vec x = load(samples + i);
    const Vec inside = choose(x > linear, splat(linear), choose(x < -linear, splat(-linear), x));
    const Vec over = x - inside;
    store(samples + i, inside + headroom * over / (headroom + magnitude(over)));
  }
}
