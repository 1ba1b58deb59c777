#include "gui/model/sketch.h"

#include "dsp/base/numbers.h"
#include "dsp/paper/transform.h"

#include <math.h>
#include <string.h>

enum { LENGTH = SKETCH_POINTS - 1, CELL = LENGTH / SLICE_LENGTH };

// Between these extents a drawing is shown as it is, so that the editor's own come back unchanged.
static const double smallest_extent = 1e-3;
static const double largest_extent = 64.0;

static void clamp_ends(Sketch* sketch)
{
  for (size_t kind = 0; kind < CG_CURVE_COUNT; ++kind) {
    sketch->curve[kind][0] = 0.0F;
    sketch->curve[kind][LENGTH] = 0.0F;
  }
}

static double extent_of(const Sketch* sketch)
{
  double extent = 0.0;
  for (size_t kind = 0; kind < CG_CURVE_COUNT; ++kind) {
    for (size_t i = 0; i < SKETCH_POINTS; ++i) {
      extent = fmax(extent, fabsf(sketch->curve[kind][i]) / sketch_layer_range((SketchLayer)kind));
    }
  }
  return extent;
}

void sketch_fit(Sketch* sketch)
{
  const double extent = extent_of(sketch);
  for (size_t kind = 0; extent > 0.0 && kind < CG_CURVE_COUNT; ++kind) {
    for (size_t i = 0; i < SKETCH_POINTS; ++i) {
      sketch->curve[kind][i] = (float)(sketch->curve[kind][i] / extent);
    }
  }
}

// The integral from the nut to x of evenly spaced points joined by straight lines. It is even
// about both ends, as a clamped string's is.
static double integral_to(const float* points, size_t count, double x)
{
  const double place = (1.0 - fabs(1.0 - fabs(x))) * (double)(count - 1);
  const size_t last = cg_fewer((size_t)place, count - 2);
  const double part = place - (double)last;
  double sum = part * (points[last] + part * ((double)points[last + 1] - points[last]) / 2);
  for (size_t i = 0; i < last; ++i) {
    sum += ((double)points[i] + points[i + 1]) / 2;
  }
  return sum / (double)(count - 1);
}

double sketch_mean_velocity(const Sketch* sketch, double from, double to)
{
  const float* points = sketch->curve[CG_VELOCITY];
  return (integral_to(points, SKETCH_POINTS, to) - integral_to(points, SKETCH_POINTS, from)) /
         (to - from);
}

Sketch sketch_from_drawing(const CgDrawing* drawing)
{
  Sketch sketch = {0};
  for (size_t kind = 0; kind < CG_CURVE_COUNT; ++kind) {
    cg_curve_resample(&drawing->curve[kind], sketch.curve[kind], SKETCH_POINTS);
  }
  const double extent = extent_of(&sketch);
  if (extent < smallest_extent || extent > largest_extent) {
    sketch_fit(&sketch);
  }
  return sketch;
}

void sketch_to_drawing(const Sketch* sketch, CgDrawing* drawing)
{
  for (size_t kind = 0; kind < CG_CURVE_COUNT; ++kind) {
    (void)cg_curve_set(&drawing->curve[kind], sketch->curve[kind], SKETCH_POINTS);
  }
}

// A strike is the mean velocity round each point, so that a narrow one is never missed.
Sketch sketch_of_contact(CgExciter exciter, float position, float width)
{
  enum { HALF_STEPS = 2 * LENGTH };
  double displacement[HALF_STEPS + 1] = {0};
  double sweep[HALF_STEPS + 1] = {0};
  if (exciter == CG_EXCITER_PLUCK) {
    cg_pluck_displacement(position, width, HALF_STEPS, displacement);
  } else {
    cg_strike_sweep(position, width, HALF_STEPS, sweep);
  }
  Sketch sketch = {0};
  for (size_t i = 1; i < LENGTH; ++i) {
    const size_t from_bridge = HALF_STEPS - 2 * i;
    sketch.curve[CG_DISPLACEMENT][i] = (float)displacement[from_bridge];
    sketch.curve[CG_VELOCITY][i] = (float)(sweep[from_bridge + 1] - sweep[from_bridge - 1]);
  }
  sketch_fit(&sketch);
  return sketch;
}

SketchWaves sketch_waves(const Sketch* sketch)
{
  double displacement[SKETCH_POINTS];
  double velocity[SKETCH_POINTS];
  double mean[SKETCH_POINTS];
  for (size_t i = 0; i < SKETCH_POINTS; ++i) {
    displacement[i] = sketch->curve[CG_DISPLACEMENT][i];
    velocity[i] = sketch->curve[CG_VELOCITY][i] / LENGTH;
  }
  cg_average_velocity(velocity, mean, SKETCH_POINTS);

  double now[SKETCH_POINTS];
  double before[SKETCH_POINTS];
  CgKState state = {now, before, SKETCH_POINTS};
  cg_state_from_motion(&state, displacement, mean);
  SketchWaves waves;
  cg_transform_inverse_clamped(&state, &(CgWState){waves.right, waves.left, SKETCH_POINTS});
  return waves;
}

// Each node takes the velocity of its own cell, which lets one node be edited and no other.
static double cell_velocity(const Sketch* sketch, size_t m)
{
  return sketch_mean_velocity(sketch, ((double)m - 0.5) / SLICE_LENGTH,
                              ((double)m + 0.5) / SLICE_LENGTH) /
         SLICE_LENGTH;
}

Slices sketch_slices(const Sketch* sketch)
{
  double displacement[SLICE_NODES];
  double velocity[SLICE_NODES];
  for (size_t m = 0; m < SLICE_NODES; ++m) {
    displacement[m] = sketch->curve[CG_DISPLACEMENT][m * CELL];
    velocity[m] = cell_velocity(sketch, m);
  }
  Slices slices;
  cg_state_from_motion(&(CgKState){slices.now, slices.before, SLICE_NODES}, displacement, velocity);
  return slices;
}

// Raises node m, and the curve as far as its neighbours, so that finer detail survives.
static void raise_node(float* curve, size_t m, double amount)
{
  for (int i = 1 - CELL; i < CELL; ++i) {
    curve[(int)m * CELL + i] += (float)(amount * (1.0 - fabs((double)i / CELL)));
  }
}

static void set_slices(Sketch* sketch, Slices* slices)
{
  double displacement[SLICE_NODES];
  double velocity[SLICE_NODES];
  cg_state_to_motion(&(CgKState){slices->now, slices->before, SLICE_NODES}, displacement, velocity);
  for (size_t m = 1; m < SLICE_LENGTH; ++m) {
    raise_node(sketch->curve[CG_DISPLACEMENT], m,
               displacement[m] - sketch->curve[CG_DISPLACEMENT][m * CELL]);
  }
  // A raised node keeps 3/4 of the rise in its cell and spills the rest, so this converges fast.
  for (int pass = 0; pass < 10; ++pass) {
    for (size_t m = 1; m < SLICE_LENGTH; ++m) {
      raise_node(sketch->curve[CG_VELOCITY], m,
                 (velocity[m] - cell_velocity(sketch, m)) * SLICE_LENGTH / 0.75);
    }
  }
}

void sketch_paint(Sketch* sketch, SketchLayer layer, double x0, double y0, double x1, double y1)
{
  if (!isfinite(x0 + y0 + x1 + y1)) {
    return;
  }
  const bool on_slices = layer == LAYER_NOW || layer == LAYER_BEFORE;
  const double length = on_slices ? SLICE_LENGTH : LENGTH;
  const double range = sketch_layer_range(layer);
  const size_t first = (size_t)cg_clamp(round(fmin(x0, x1) * length), 1.0, length);
  const size_t last = (size_t)cg_clamp(round(fmax(x0, x1) * length), 0.0, length - 1.0);
  Slices slices = on_slices ? sketch_slices(sketch) : (Slices){0};
  for (size_t i = first; i <= last; ++i) {
    const double along =
        first == last ? 1.0 : cg_clamp(((double)i / length - x0) / (x1 - x0), 0.0, 1.0);
    const double y = cg_clamp(y0 + along * (y1 - y0), -range, range);
    if (on_slices) {
      (layer == LAYER_NOW ? slices.now : slices.before)[i] = y;
    } else {
      sketch->curve[layer][i] = (float)y;
    }
  }
  if (on_slices) {
    set_slices(sketch, &slices);
  }
}

void sketch_smooth(Sketch* sketch)
{
  enum { PASSES = 16 }; // A blur about 1% of the string wide
  for (size_t pass = 0; pass < (size_t)PASSES * CG_CURVE_COUNT; ++pass) {
    float* curve = sketch->curve[pass % CG_CURVE_COUNT];
    float previous = 0.0F;
    for (size_t i = 1; i < LENGTH; ++i) {
      const float here = curve[i];
      curve[i] = 0.25F * (previous + curve[i + 1]) + 0.5F * here;
      previous = here;
    }
  }
}

void sketch_mirror(Sketch* sketch)
{
  const Sketch original = *sketch;
  for (size_t kind = 0; kind < CG_CURVE_COUNT; ++kind) {
    for (size_t i = 0; i < SKETCH_POINTS; ++i) {
      sketch->curve[kind][i] = original.curve[kind][LENGTH - i];
    }
  }
}

void sketch_clear(Sketch* sketch)
{
  memset(sketch, 0, sizeof *sketch);
}

void sketch_send(Sketch* sketch, Direction direction)
{
  const float* y = sketch->curve[CG_DISPLACEMENT];
  for (size_t i = 1; i < LENGTH; ++i) {
    sketch->curve[CG_VELOCITY][i] = (float)direction * (y[i - 1] - y[i + 1]) * (LENGTH / 2.0F);
  }
  clamp_ends(sketch);
  if (extent_of(sketch) > 1.0) {
    sketch_fit(sketch);
  }
}
