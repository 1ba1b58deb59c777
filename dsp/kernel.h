// The per-sample work. kernel.c is compiled once for each instruction set.
#pragma once

#include "dsp/bank.h"

#include <stddef.h>

// Output that is still spread across the lanes, frame by frame. All zero between ticks' pieces.
typedef struct {
  alignas(32) float left[CG_TICK * CG_LANES];
  float right[CG_TICK * CG_LANES];
} CgMix;

// Audio thread. No call may cross a tick.
typedef struct {
  const char* name;

  // Plays a bank's strings into the mix.
  void (*play)(CgBank* bank, CgMix* mix, size_t frames);

  // Sums the lanes into two buffers of CG_TICK floats, and clears the mix.
  void (*collect)(CgMix* mix, float* left, float* right, size_t frames);

  // Leaves +-2 alone and bends the rest to within +-8, in a buffer of CG_TICK floats.
  void (*limit)(float* samples, size_t frames);
} CgKernel;

enum { CG_MAX_KERNELS = 3 };

// Any thread. Lists the kernels that this processor can run, from the portable one to the fastest,
// and returns how many there are.
size_t cg_list_kernels(const CgKernel* kernels[CG_MAX_KERNELS]);

const CgKernel* cg_fastest_kernel(void);
