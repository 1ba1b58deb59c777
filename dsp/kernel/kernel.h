// The per-sample work. kernel_build.c, with the kernel_*.h that it includes, is compiled once for
// each instruction set.
#pragma once

#include "dsp/kernel/string_batch.h"

#include <stdbool.h>
#include <stddef.h>

// Output that is still spread across the lanes, frame by frame. All zero between ticks' pieces.
typedef struct {
  alignas(CG_WIDEST_VECTOR) float left[CG_TICK * CG_LANES];
  float right[CG_TICK * CG_LANES];
  float centre[CG_TICK * CG_LANES]; // Goes to both
  bool has_sides;
  bool has_centre;
} CgMix;

typedef struct {
  CgMix* mix;
  float* picked_up;                   // Scratch, as large as one side of the mix
  float (*driven)[CG_TICK + CG_TILE]; // What the input brings to each lane's bridge; or null
  float* own;                         // Frame by frame, each lane's share of the bus; or null
  const float* bus; // If not null, the strings hear it less `own`, and do not add to `own`
} CgWiring;

enum { CG_BODY_MODES = 16 };

// Complex one-pole resonators.
typedef struct {
  float real[CG_BODY_MODES];
  float imaginary[CG_BODY_MODES];
  float cosine[CG_BODY_MODES]; // The pole
  float sine[CG_BODY_MODES];
  float gain[CG_BODY_MODES];
} CgModes;

// White noise through a band-pass for each band and side: two biquads of dispersion.h in a row,
// each taken as half the difference between its input and its output.
typedef struct {
  alignas(CG_WIDEST_VECTOR) float f[CG_KNOCK_BANDS];
  float b[CG_KNOCK_BANDS];
  float state[2][4][CG_KNOCK_BANDS]; // For each side, u and l of both biquads
  float gain[2][CG_KNOCK_BANDS];     // Of the noise that goes in...
  float step[2][CG_KNOCK_BANDS];     // ...and what each frame adds to it
  uint32_t random[CG_KNOCK_BANDS];
  float width; // A second noise of this size is added on the left, and subtracted on the right
} CgNoiseBands;

// Audio thread. No call may cross a tick.
typedef struct CgKernel {
  const char* name;
  size_t width;                    // Lanes in a vector
  const struct CgKernel* narrower; // Quicker if it is wide enough, and a string gets the same bits

  // Plays a batch's strings and their contacts, for the wiring's frames from `first` up to `end`.
  void (*play)(CgStringBatch* batch, const CgWiring* wiring, size_t first, size_t end);

  // Adds the bands to the mix.
  void (*hiss)(CgNoiseBands* bands, CgMix* mix, size_t frames);

  // Sums the lanes into two buffers of CG_TICK floats, and clears the mix.
  void (*collect)(CgMix* mix, float* left, float* right, size_t frames);

  // Replaces a buffer of CG_TICK floats with the modes' answer, using a clear mix as scratch.
  void (*resonate)(CgModes* modes, CgMix* mix, float* samples, size_t frames);

  // Leaves +-2 alone and bends the rest to within +-8, in a buffer of CG_TICK floats.
  void (*limit)(float* samples, size_t frames);
} CgKernel;

enum { CG_MAX_KERNELS = 4 };

// Any thread. Lists the kernels that this processor can run, from the portable one to the fastest,
// and returns how many there are.
size_t cg_list_kernels(const CgKernel* kernels[CG_MAX_KERNELS]);

const CgKernel* cg_fastest_kernel(void);

// Audio thread. The one to use while only this many of the first lanes sound.
static inline const CgKernel* cg_kernel_for_lanes(const CgKernel* kernel, size_t lanes)
{
  while (kernel->narrower && lanes <= kernel->narrower->width) {
    kernel = kernel->narrower;
  }
  return kernel;
}
