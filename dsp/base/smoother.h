// A gain that follows its target in about 5 ms, and then stays exactly there. Audio thread.
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct {
  float target;
  float offset;
  float approach;
} CgSmoother;

static inline CgSmoother cg_smoother_at_rest(double rate)
{
  return (CgSmoother){.approach = (float)exp(-1.0 / (0.005 * rate))};
}

static inline void cg_smoother_aim(CgSmoother* smoother, float target, bool at_once)
{
  smoother->offset = at_once ? 0.0F : smoother->offset + (smoother->target - target);
  smoother->target = target;
}

static inline void cg_smoother_fill(CgSmoother* smoother, float* gains, size_t frames)
{
  size_t i = 0;
  for (; i < frames && smoother->offset != 0.0F; ++i) {
    smoother->offset =
        fabsf(smoother->offset) > 1e-5F ? smoother->offset * smoother->approach : 0.0F;
    gains[i] = smoother->target + smoother->offset;
  }
  for (const float target = smoother->target; i < frames; ++i) {
    gains[i] = target;
  }
}
