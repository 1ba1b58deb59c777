// A soundboard sends each frequency in its own direction. With zones, that is imitated by adding
// three early echoes of the middle to one side, and taking them from the other. So each partial
// stands in its own place, and the sum of the two sides is unchanged. Audio thread, except where
// noted.
#pragma once

#include "dsp/base/smoother.h"

#include <stdbool.h>
#include <stddef.h>

enum { CG_ECHOES = 3 };

typedef struct {
  float* memory;
  float* now;
  size_t delay[CG_ECHOES]; // The last is the longest
  size_t frames_left;      // Until the last echo of any sound has passed
  CgSmoother width;
} CgRadiation;

// Set-up thread. Returns false when out of memory. Release `memory` with free().
bool cg_radiation_init(CgRadiation* radiation, double rate);

void cg_radiation_reset(CgRadiation* radiation);

// `spread` is 0 to 1, and 0 costs nothing.
void cg_radiation_set_spread(CgRadiation* radiation, float spread, bool at_once);

// In place, for at most a tick.
void cg_radiation_play(CgRadiation* radiation, float* left, float* right, size_t frames);

static inline bool cg_radiation_is_silent(const CgRadiation* radiation)
{
  return radiation->frames_left == 0 && radiation->width.offset == 0.0F;
}
