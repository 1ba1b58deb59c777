// What the code asks of the compiler beyond C11.
#pragma once

#include <limits.h> // Says which C library this is

#ifdef __has_feature
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define CG_SANITIZED
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define CG_SANITIZED
#endif

// With every access checked, unrolled kernels would take minutes to compile.
#ifdef CG_SANITIZED
#define CG_INLINE static inline
#define CG_UNROLL
#else
#define CG_INLINE static inline __attribute__((always_inline))
#define CG_UNROLL _Pragma("GCC unroll 32")
#endif

// For a static function of plain loops: it is also built for AVX2, and the loader chooses. Both
// builds give the same bits.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(CG_SANITIZED)
#define CG_ALSO_WIDE __attribute__((target_clones("avx2", "default")))
#else
#define CG_ALSO_WIDE
#endif

// For the loops that start a note: they are also built for AVX2 and AVX-512, with fused
// multiply-add. The builds round differently.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(CG_SANITIZED)
#if __GNUC__ >= 12
#define CG_WIDEST __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#else
#define CG_WIDEST CG_ALSO_WIDE
#endif
#else
#define CG_WIDEST
#endif

// Before a loop: no pass reads what another writes.
#ifdef __clang__
#define CG_INDEPENDENT
#else
#define CG_INDEPENDENT _Pragma("GCC ivdep")
#endif

typedef float CgQuad __attribute__((vector_size(4 * sizeof(float))));
