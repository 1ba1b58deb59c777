#pragma once

#include "gui/model/sketch.h"

#include <math.h>

// About the slowest drawing to paint: its points jump all over both lanes.
static inline Sketch sketch_of_noise(void)
{
  Sketch sketch = {0};
  for (size_t i = 1; i + 1 < SKETCH_POINTS; ++i) {
    const double phase = (double)(i * i);
    sketch.curve[CG_DISPLACEMENT][i] = (float)sin(phase);
    sketch.curve[CG_VELOCITY][i] = (float)(SKETCH_VELOCITY_RANGE * cos(3 * phase));
  }
  return sketch;
}
