// A sketch played step by step by the paper's FDTD scheme and its waveguide, side by side.
#pragma once

#include "dsp/paper/fdtd.h"
#include "dsp/paper/waveguide.h"
#include "dsp/params/controls.h"
#include "gui/model/sketch.h"

#include <stddef.h>

typedef enum {
  SLOW_FINE,        // A node for each of the sketch's points
  SLOW_COARSE,      // SLICE_NODES of them; node m at step n is on subgrid (n + m) % 2
  SLOW_ONE_SUBGRID, // The same with one subgrid left at rest, which rings at half the rate
} SlowGrid;

// It points into itself, so it must not be copied once started.
typedef struct {
  size_t nodes;
  size_t step;
  double by_fdtd[SKETCH_POINTS];
  double by_waveguide[SKETCH_POINTS];
  double right[SKETCH_POINTS];
  double left[SKETCH_POINTS];
  double largest_difference; // Between the two schemes, since the start

  CgFdtd fdtd;
  CgWaveguide waveguide;
  double taps[3];
  CgModelJunction junction;
  double storage[2][5 * SKETCH_POINTS];
} SlowMotion;

// The settings give the bridge, as it is for the A below middle C, and a finger or a
// splice at the nearest node. A mass has a state of its own, which these schemes lack.
void slow_motion_start(SlowMotion* slow, const Sketch* sketch, const CgSettings* settings,
                       SlowGrid grid);

void slow_motion_step(SlowMotion* slow);
