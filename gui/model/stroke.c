#include "gui/model/stroke.h"

#include "dsp/base/numbers.h"

#include <math.h>

enum { LENGTH = SKETCH_POINTS - 1 };

// In string lengths: the shortest join, and what a gap of the layer's whole range adds to it.
static const double shortest_join = 0.04;
static const double join_per_gap = 0.25;
static const double longest_join = 0.25;

// A stroke may rise through its layer's range no nearer to the nut or the bridge than this.
static const double freehand_margin = 0.12;
static const double line_margin = 0.04;

static int index_of(double x)
{
  return (int)cg_clamp(round(x * LENGTH), 1, LENGTH - 1);
}

// Spreads the gap at one end of the stroke over the points beyond it, and notes each one's share.
static void join(float* curve, double* share, const Stroke* stroke, int end, Direction outward,
                 bool is_round)
{
  const float* base = stroke->base.curve[stroke->layer];
  const double gap = (double)curve[end] - base[end];
  const double wanted =
      shortest_join + join_per_gap * fabs(gap) / sketch_layer_range(stroke->layer);
  const double width =
      cg_min(cg_min(wanted, longest_join) * LENGTH, outward == TOWARD_NUT ? end : LENGTH - end);
  for (int distance = 1; distance < width; ++distance) {
    const int i = end + (int)outward * distance;
    const double near = 1 - distance / width;
    share[i] = is_round ? near * near * (3 - 2 * near) : near;
    curve[i] = (float)(base[i] + share[i] * gap);
  }
}

static Sketch joined(const Stroke* stroke, bool is_round)
{
  if (stroke->layer == LAYER_NOW || stroke->layer == LAYER_BEFORE) {
    return stroke->trace;
  }
  Sketch sketch = stroke->base;
  float* curve = sketch.curve[stroke->layer];
  const int low = index_of(fmin(stroke->first.x, stroke->last.x));
  const int high = index_of(fmax(stroke->first.x, stroke->last.x));
  const double steepest =
      sketch_layer_range(stroke->layer) / (LENGTH * (is_round ? freehand_margin : line_margin));
  double share[SKETCH_POINTS] = {0};
  for (int i = low; i <= high; ++i) {
    const double limit = steepest * cg_min(i, LENGTH - i);
    curve[i] = (float)cg_clamp(stroke->trace.curve[stroke->layer][i], -limit, limit);
    share[i] = 1;
  }
  join(curve, share, stroke, low, TOWARD_NUT, is_round);
  join(curve, share, stroke, high, TOWARD_BRIDGE, is_round);
  if (is_round) { // This also takes out the stairs of the screen's pixels
    Sketch smooth = sketch;
    sketch_smooth(&smooth);
    for (size_t i = 0; i < SKETCH_POINTS; ++i) {
      curve[i] += (float)share[i] * (smooth.curve[stroke->layer][i] - curve[i]);
    }
  }
  return sketch;
}

static void trace_to(Stroke* stroke, StrokePoint from, StrokePoint to)
{
  sketch_paint(&stroke->trace, stroke->layer, from.x, from.y, to.x, to.y);
  stroke->last = to;
}

Stroke stroke_begin(const Sketch* base, SketchLayer layer, StrokePoint point)
{
  return (Stroke){layer, *base, *base, point, point};
}

// Turning back starts a new stroke over the old one, so that those two join as well.
Sketch stroke_freehand(Stroke* stroke, StrokePoint point)
{
  const int last = index_of(stroke->last.x);
  if ((index_of(point.x) - last) * (last - index_of(stroke->first.x)) < 0) {
    const Sketch so_far = joined(stroke, true);
    *stroke = stroke_begin(&so_far, stroke->layer, stroke->last);
  }
  trace_to(stroke, stroke->last, point);
  return joined(stroke, true);
}

Sketch stroke_line(Stroke* stroke, StrokePoint point)
{
  stroke->trace = stroke->base;
  trace_to(stroke, stroke->first, point);
  return joined(stroke, false);
}
