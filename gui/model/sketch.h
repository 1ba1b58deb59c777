// The string's starting state as the editor holds it, and the tools that change it.
//
// Index 0 and x = 0 are the nut. Displacement is drawn within +-1. Velocity is in the plugin's
// units, and drawn within +-SKETCH_VELOCITY_RANGE. A tool may leave either somewhat beyond.
#pragma once

#include "dsp/design/shape.h"
#include "dsp/params/drawing.h"

#include <stdbool.h>

enum {
  SKETCH_POINTS = 257,
  SKETCH_VELOCITY_RANGE = 16,
  // The time slices are shown on a grid coarse enough for the two to differ visibly.
  SLICE_LENGTH = 32,
  SLICE_NODES = SLICE_LENGTH + 1,
};

typedef struct {
  float curve[CG_CURVE_COUNT][SKETCH_POINTS];
} Sketch;

typedef enum {
  LAYER_DISPLACEMENT,
  LAYER_VELOCITY,
  LAYER_NOW,    // y(n, m)
  LAYER_BEFORE, // y(n-1, m)
} SketchLayer;

// A layer is drawn within plus or minus this.
static inline double sketch_layer_range(SketchLayer layer)
{
  return layer == LAYER_VELOCITY ? SKETCH_VELOCITY_RANGE : 1.0;
}

typedef struct {
  double now[SLICE_NODES];
  double before[SLICE_NODES];
} Slices;

typedef struct {
  double right[SKETCH_POINTS]; // y+, toward the bridge
  double left[SKETCH_POINTS];  // y-
} SketchWaves;

typedef enum { TOWARD_NUT = -1, TOWARD_BRIDGE = 1 } Direction;

// Resamples. A drawing far too large or small to see is scaled, which does not change its sound.
Sketch sketch_from_drawing(const CgDrawing* drawing);
void sketch_to_drawing(const Sketch* sketch, CgDrawing* drawing);

// The engine's own pluck or strike, scaled to fill its range. Position and width are the controls'
// values.
Sketch sketch_of_contact(CgExciter exciter, float position, float width);

Slices sketch_slices(const Sketch* sketch);

// By the same T^-1 that starts a note.
SketchWaves sketch_waves(const Sketch* sketch);

// Sets one layer to a straight line between two points, in the layer's own units, and leaves the
// other curve or slice as it was. stroke.h joins it to the rest.
void sketch_paint(Sketch* sketch, SketchLayer layer, double x0, double y0, double x1, double y1);

void sketch_smooth(Sketch* sketch);

// Swaps the nut's end and the bridge's.
void sketch_mirror(Sketch* sketch);

void sketch_clear(Sketch* sketch);

// Replaces the velocity so that the whole displacement travels one way.
void sketch_send(Sketch* sketch, Direction direction);

// Scales both curves together so that the larger just fills its range.
void sketch_fit(Sketch* sketch);

// The mean velocity between two places, which may lie beyond the ends.
double sketch_mean_velocity(const Sketch* sketch, double from, double to);
