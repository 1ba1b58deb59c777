// Eight strings side by side, laid out so that one vector operation serves them all.
//
// A delay line is a plain array with a write head that moves forward. When the head has gone far
// enough, the samples that still matter slide back to the start. So nothing ever wraps, and a
// short string stays in a small part of its line, which suits the cache.
#pragma once

#include "dsp/loop.h"

#include <stdalign.h>
#include <stdint.h>

enum {
  CG_LANES = 8,
  CG_TILE = 4,   // Frames that a kernel moves between lines and lanes at once
  CG_TICK = 128, // Frames between housekeeping, counted from activation whatever the block size
};

typedef enum {
  CG_LINE_OUT,  // The last sample read from the line
  CG_ARRIVED_1, // The last two out of the allpass
  CG_ARRIVED_2,
  CG_REFLECTED, // The last out of the pole
  CG_MEMORY_COUNT
} CgMemory;

typedef float CgRow[CG_LANES];

typedef struct {
  // A coefficient is target + offset * remaining, and remaining shrinks by `approach` each frame.
  alignas(32) CgRow target[CG_COEFFICIENT_COUNT];
  CgRow offset[CG_COEFFICIENT_COUNT];
  CgRow remaining;
  CgRow approach;

  CgRow tuning; // The allpass and the line's length once the target is reached
  int32_t whole[CG_LANES];

  CgRow memory[CG_MEMORY_COUNT];

  // A damper's loss is the same at all frequencies, so it can be applied at the output.
  CgRow envelope;
  CgRow fade;
  CgRow heard; // The last output, before the left and right gains

  float* head[CG_LANES];
  float* line[CG_LANES];
  size_t capacity;

  // One bit for each lane.
  unsigned sounding;
  unsigned gliding;
  unsigned magnetic;
  size_t reach; // No lane reads a sample younger than this
} CgBank;

static inline float cg_coefficient(const CgBank* bank, size_t lane, CgCoefficient which,
                                   float remaining)
{
  return bank->target[which][lane] + bank->offset[which][lane] * remaining;
}
