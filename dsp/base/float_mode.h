// The floating-point mode that the instrument is written for: round to nearest, no traps, and
// subnormal numbers flushed to zero, since a dying string would otherwise slow the processor.
#pragma once

#include <stdint.h>

#ifdef __SSE__
#include <xmmintrin.h>
#endif

typedef uint64_t CgFloatMode;

static inline void cg_float_mode_set(CgFloatMode mode)
{
#if defined(__SSE__)
  _mm_setcsr((unsigned)mode);
#elif defined(__aarch64__)
  __asm__ volatile("msr fpcr, %0" : : "r"(mode) : "memory");
#elif defined(__ARM_FP)
  __asm__ volatile("vmsr fpscr, %0" : : "r"((uint32_t)mode) : "memory");
#else
  (void)mode;
#endif
}

// Returns the caller's mode, to be put back with cg_float_mode_set().
static inline CgFloatMode cg_float_mode_enter(void)
{
#if defined(__SSE__)
  const CgFloatMode previous = _mm_getcsr();
  cg_float_mode_set(0x9FC0U);
#elif defined(__aarch64__)
  CgFloatMode previous = 0;
  __asm__ volatile("mrs %0, fpcr" : "=r"(previous));
  cg_float_mode_set(1U << 24U);
#elif defined(__ARM_FP)
  uint32_t previous = 0;
  __asm__ volatile("vmrs %0, fpscr" : "=r"(previous));
  cg_float_mode_set(1U << 24U);
#else
  const CgFloatMode previous = 0;
#endif
  return previous;
}
