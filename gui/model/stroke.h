// A stroke of the pointer on the string, joined to the curve that it is drawn over.
//
// A step in the shape reaches the bridge as a spike, whose spectrum is flat. So the curve beside a
// stroke is drawn toward its ends, and the further it has to move, the more of it bends.
#pragma once

#include "gui/model/sketch.h"

// x runs from 0 at the nut to 1 at the bridge, and y is in the layer's own units.
typedef struct {
  double x;
  double y;
} StrokePoint;

typedef struct {
  SketchLayer layer;
  Sketch base;  // What it is drawn over
  Sketch trace; // The same with the pointer's path cut in
  StrokePoint first;
  StrokePoint last;
} Stroke;

Stroke stroke_begin(const Sketch* base, SketchLayer layer, StrokePoint point);

// Both return the sketch with the stroke on it. A time slice is too coarse to have steps, so just
// the samples under the stroke change.

// Carries a freehand stroke on to `point`. It has no corners.
Sketch stroke_freehand(Stroke* stroke, StrokePoint point);

// A straight line from the stroke's first point, with straight joins.
Sketch stroke_line(Stroke* stroke, StrokePoint point);
