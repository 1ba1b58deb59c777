// The instrument's body: one batch of resonators that all voices share. Audio thread.
//
//   out = (1 - amount (1 - direct)) in + amount sum(gain Re z),   z = p z[-1] + (left + right) / 2
#pragma once

#include "dsp/base/smoother.h"
#include "dsp/kernel/kernel.h"
#include "dsp/params/controls.h"

#include <stdalign.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct {
  CgModes modes;
  float feedthrough; // 0 at 48 kHz
  CgSmoother amount;
  double rate;
  size_t type;
  bool in_use;
  bool ringing;
} CgBody;

_Static_assert(alignof(CgBody) <= alignof(max_align_t), "A body may be in memory from malloc()");

// Silences the body, and sets it to the controls at once.
void cg_body_reset(CgBody* body, const CgSettings* settings, double rate);

// Follows the controls smoothly. Another type waits for the present one to fade out.
void cg_body_follow(CgBody* body, const CgSettings* settings);

// Must be called on every tick.
void cg_body_tick(CgBody* body, const CgSettings* settings);

// In place, in buffers of CG_TICK floats. `mix` is all zero before and after.
void cg_body_play(CgBody* body, const CgKernel* kernel, CgMix* mix, float* left, float* right,
                  size_t frames);
