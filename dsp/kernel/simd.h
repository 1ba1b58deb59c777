// The few vector operations that the kernel needs, at the width SIMD_WIDTH: 1, 4, 8 or 16 floats.
//
// Multiply-adds are spelled out, and the build forbids the compiler to fuse others. Otherwise a
// whole tile and a partial one could round differently, and block size would change the output.
#pragma once

#include "dsp/base/compiler.h"
#include "dsp/kernel/string_batch.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#if defined(__AVX2__)
#include <immintrin.h>
#elif SIMD_WIDTH == 4 && defined(__aarch64__)
#include <arm_neon.h>
#endif

typedef float Vec __attribute__((vector_size(SIMD_WIDTH * sizeof(float))));
typedef int32_t IntVec __attribute__((vector_size(SIMD_WIDTH * sizeof(float))));

typedef uint32_t Bits __attribute__((vector_size(SIMD_WIDTH * sizeof(float))));

// CG_TILE consecutive frames of every lane.
typedef struct {
  Vec frame[CG_TILE];
} Tile;

CG_INLINE Vec load(const float* from)
{
  Vec v;
  memcpy(&v, from, sizeof v);
  return v;
}

CG_INLINE void store(float* to, Vec v)
{
  memcpy(to, &v, sizeof v);
}

CG_INLINE Vec splat(float x)
{
  return x - (Vec){0};
}

CG_INLINE Vec choose(IntVec mask, Vec yes, Vec no)
{
#if SIMD_WIDTH == 8
  return _mm256_blendv_ps(no, yes, (Vec)mask);
#else
  return (Vec)((mask & (IntVec)yes) | (~mask & (IntVec)no));
#endif
}

CG_INLINE Vec smaller(Vec a, Vec b)
{
#if SIMD_WIDTH == 16
  return _mm512_min_ps(a, b);
#elif SIMD_WIDTH == 8
  return _mm256_min_ps(a, b);
#else
  return choose(a < b, a, b);
#endif
}

CG_INLINE bool is_zero(IntVec v)
{
#if SIMD_WIDTH == 16
  return _mm512_test_epi32_mask((__m512i)v, (__m512i)v) == 0;
#elif SIMD_WIDTH == 8
  return _mm256_testz_si256((__m256i)v, (__m256i)v);
#else
  int32_t any = 0;
  for (size_t i = 0; i < SIMD_WIDTH; ++i) {
    any |= v[i];
  }
  return any == 0;
#endif
}

CG_INLINE Vec magnitude(Vec v)
{
  return (Vec)((IntVec)v & INT32_MAX);
}

CG_INLINE Vec square_root(Vec v)
{
#if SIMD_WIDTH == 16
  return _mm512_sqrt_ps(v);
#elif SIMD_WIDTH == 8
  return _mm256_sqrt_ps(v);
#else
  for (size_t i = 0; i < SIMD_WIDTH; ++i) {
    v[i] = __builtin_sqrtf(v[i]);
  }
  return v;
#endif
}

// rows[lane][at]
CG_INLINE Vec gather(float* const* rows, ptrdiff_t at)
{
#define CG_FOUR(i) rows[i][at], rows[(i) + 1][at], rows[(i) + 2][at], rows[(i) + 3][at]
#if SIMD_WIDTH == 16
  return (Vec){CG_FOUR(0), CG_FOUR(4), CG_FOUR(8), CG_FOUR(12)};
#elif SIMD_WIDTH == 8
  return (Vec){CG_FOUR(0), CG_FOUR(4)};
#elif SIMD_WIDTH == 4
  return (Vec){CG_FOUR(0)};
#else
  return (Vec){rows[0][at]};
#endif
}

CG_INLINE void scatter(float* const* rows, ptrdiff_t at, Vec v)
{
  CG_UNROLL
  for (size_t i = 0; i < SIMD_WIDTH; ++i) {
    rows[i][at] = v[i];
  }
}

// Marsaglia's xorshift. Its two halves serve as two noises within +-2^31.
CG_INLINE Bits next_random(Bits x)
{
  x ^= x << 13U;
  x ^= x >> 17U;
  return x ^ x << 5U;
}

// a * b + c
CG_INLINE Vec mul_add(Vec a, Vec b, Vec c)
{
#if SIMD_WIDTH == 16
  return _mm512_fmadd_ps(a, b, c);
#elif SIMD_WIDTH == 8
  return _mm256_fmadd_ps(a, b, c);
#elif SIMD_WIDTH == 4 && defined(__AVX2__)
  return _mm_fmadd_ps(a, b, c);
#elif SIMD_WIDTH == 4 && defined(__aarch64__)
  return vfmaq_f32(c, a, b);
#else
  return a * b + c;
#endif
}

// c - a * b
CG_INLINE Vec mul_sub(Vec a, Vec b, Vec c)
{
  return mul_add(-a, b, c);
}

#if SIMD_WIDTH == 1

CG_INLINE Tile load_tile(float* const* rows, ptrdiff_t at)
{
  Tile tile;
  memcpy(&tile, rows[0] + at, sizeof tile);
  return tile;
}

CG_INLINE void store_tile(float* const* rows, ptrdiff_t at, Tile tile)
{
  memcpy(rows[0] + at, &tile, sizeof tile);
}

#else

// Shuffles act on each group of four lanes alone, which is what AVX does quickly.
#define CG_LANE(first, i) ((first) + ((i) < 4 ? (i) : SIMD_WIDTH - 4 + (i)))
#define CG_GROUP(first, i, j, k, l)                                                                \
  CG_LANE(first, i), CG_LANE(first, j), CG_LANE(first, k), CG_LANE(first, l)
#if SIMD_WIDTH == 16
#define CG_ORDER(...)                                                                              \
  CG_GROUP(0, __VA_ARGS__), CG_GROUP(4, __VA_ARGS__), CG_GROUP(8, __VA_ARGS__),                    \
      CG_GROUP(12, __VA_ARGS__)
#elif SIMD_WIDTH == 8
#define CG_ORDER(...) CG_GROUP(0, __VA_ARGS__), CG_GROUP(4, __VA_ARGS__)
#else
#define CG_ORDER(...) CG_GROUP(0, __VA_ARGS__)
#endif

#ifdef __clang__
#define CG_SHUFFLE(a, b, i, j, k, l) __builtin_shufflevector(a, b, CG_ORDER(i, j, k, l))
#else
#define CG_SHUFFLE(a, b, i, j, k, l) __builtin_shuffle(a, b, (IntVec){CG_ORDER(i, j, k, l)})
#endif

CG_INLINE Tile transpose(Tile in)
{
  const Vec low01 = CG_SHUFFLE(in.frame[0], in.frame[1], 0, 4, 1, 5);
  const Vec low23 = CG_SHUFFLE(in.frame[2], in.frame[3], 0, 4, 1, 5);
  const Vec high01 = CG_SHUFFLE(in.frame[0], in.frame[1], 2, 6, 3, 7);
  const Vec high23 = CG_SHUFFLE(in.frame[2], in.frame[3], 2, 6, 3, 7);
  return (Tile){{CG_SHUFFLE(low01, low23, 0, 1, 4, 5), CG_SHUFFLE(low01, low23, 2, 3, 6, 7),
                 CG_SHUFFLE(high01, high23, 0, 1, 4, 5), CG_SHUFFLE(high01, high23, 2, 3, 6, 7)}};
}

// Reads rows[lane][at] and the three samples after it.
CG_INLINE Tile load_tile(float* const* rows, ptrdiff_t at)
{
  Tile tile;
  CG_UNROLL
  for (size_t i = 0; i < CG_TILE; ++i) {
#if SIMD_WIDTH == 16
    __m512 quads = _mm512_broadcast_f32x4(_mm_loadu_ps(rows[i] + at));
    quads = _mm512_mask_broadcast_f32x4(quads, 0x00F0, _mm_loadu_ps(rows[i + 4] + at));
    quads = _mm512_mask_broadcast_f32x4(quads, 0x0F00, _mm_loadu_ps(rows[i + 8] + at));
    tile.frame[i] = _mm512_mask_broadcast_f32x4(quads, 0xF000, _mm_loadu_ps(rows[i + 12] + at));
#elif SIMD_WIDTH == 8
    tile.frame[i] = _mm256_loadu2_m128(rows[i + 4] + at, rows[i] + at);
#else
    tile.frame[i] = load(rows[i] + at);
#endif
  }
  return transpose(tile);
}

CG_INLINE void store_tile(float* const* rows, ptrdiff_t at, Tile tile)
{
  const Tile by_lane = transpose(tile);
  CG_UNROLL
  for (size_t i = 0; i < CG_TILE; ++i) {
#if SIMD_WIDTH == 16
    _mm_storeu_ps(rows[i] + at, _mm512_castps512_ps128(by_lane.frame[i]));
    _mm_storeu_ps(rows[i + 4] + at, _mm512_extractf32x4_ps(by_lane.frame[i], 1));
    _mm_storeu_ps(rows[i + 8] + at, _mm512_extractf32x4_ps(by_lane.frame[i], 2));
    _mm_storeu_ps(rows[i + 12] + at, _mm512_extractf32x4_ps(by_lane.frame[i], 3));
#elif SIMD_WIDTH == 8
    _mm256_storeu2_m128(rows[i + 4] + at, rows[i] + at, by_lane.frame[i]);
#else
    store(rows[i] + at, by_lane.frame[i]);
#endif
  }
}

#endif
