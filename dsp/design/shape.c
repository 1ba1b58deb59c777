#include "dsp/design/shape.h"

#include "dsp/base/numbers.h"

#include <math.h>

// A narrower contact is a point: its two knots would cancel to rounding noise.
static const double point_width = 0.001;

enum { ODD = -1, EVEN = 1 };

static void begin(CgSpline* spline, unsigned order, double slope, double curvature)
{
  spline->order = order;
  spline->count = 1;
  spline->knots[0] = (CgKnot){.derivative = {0.0, slope, curvature}};
}

static void add_knot(CgSpline* spline, double at, double jump)
{
  if (jump == 0.0) {
    return;
  }
  const CgKnot* last = &spline->knots[spline->count - 1];
  const double* d = last->derivative;
  const double run = at - last->at;
  CgKnot knot = {at, jump, {d[0] + run * (d[1] + run * d[2] / 2), d[1] + run * d[2], d[2]}};
  knot.derivative[spline->order] += jump;
  spline->knots[spline->count++] = knot;
}

// Completes the period with the string's image in the nut.
static void reflect(CgSpline* spline, int parity)
{
  const double sign = spline->order == 1 ? parity : -parity;
  for (size_t i = spline->count - 1; i > 0; --i) {
    add_knot(spline, 2.0 - spline->knots[i].at, sign * spline->knots[i].jump);
  }
}

static void clear(CgShape* shape)
{
  shape->displacement.count = 0;
  shape->sweep.count = 0;
  shape->is_drawn = false;
  shape->has_modes = false;
}

// Makes the spline's derivative of `order` change by `total` across the contact.
static void add_contact(CgSpline* spline, double position, double width, double total)
{
  const double on_string = cg_min(width, 2.0 * cg_min(position, 1.0 - position));
  if (on_string < point_width) {
    add_knot(spline, position, total);
    return;
  }
  ++spline->order;
  add_knot(spline, position - on_string / 2, total / on_string);
  add_knot(spline, position + on_string / 2, -total / on_string);
}

static void pluck(CgShape* shape, double position, double width)
{
  clear(shape);
  begin(&shape->displacement, 1, 1.0 - position, 0.0);
  add_contact(&shape->displacement, position, width, -1.0);
  reflect(&shape->displacement, ODD);
}

static void strike(CgShape* shape, double position, double width)
{
  clear(shape);
  begin(&shape->sweep, 0, 0.0, 0.0);
  add_contact(&shape->sweep, position, width, 1.0);
  reflect(&shape->sweep, EVEN);
}

// Helmholtz motion as its corner passes the nut: a straight string, moving fastest there.
static void bow(CgShape* shape)
{
  clear(shape);
  begin(&shape->sweep, 1, 0.0, 1.0);
  add_knot(&shape->sweep, 1.0, -1.0);
  reflect(&shape->sweep, EVEN);
}

// The slope of the curve's i'th piece, counted from the bridge.
static double piece_slope(const CgCurve* curve, size_t i)
{
  const size_t pieces = curve->count - 1;
  return ((double)curve->points[pieces - i - 1] - curve->points[pieces - i]) * (double)pieces;
}

static void add_corners(CgSpline* spline, const CgCurve* curve, double scale)
{
  const size_t pieces = curve->count - 1;
  for (size_t i = 1; i < pieces; ++i) {
    const double bend = piece_slope(curve, i) - piece_slope(curve, i - 1);
    add_knot(spline, (double)i / (double)pieces, scale * bend);
  }
}

static double wave_rms(const CgCurve* displacement, const CgCurve* velocity)
{
  double energy = 0.0;
  for (size_t i = 0; i + 1 < displacement->count; ++i) {
    const double slope = piece_slope(displacement, i);
    energy += slope * slope / (displacement->count - 1);
  }
  for (size_t i = 0; i < velocity->count; ++i) {
    energy += (double)velocity->points[i] * velocity->points[i] / (velocity->count - 1);
  }
  return sqrt(energy) / 2;
}

static const CgCurve* within_limit(const CgCurve* curve, CgCurve* coarser)
{
  if (curve->count <= CG_SHAPE_POINTS) {
    return curve;
  }
  coarser->count = CG_SHAPE_POINTS;
  cg_curve_resample(curve, coarser->points, CG_SHAPE_POINTS);
  return coarser;
}

static void draw(CgShape* shape, const CgDrawing* drawing)
{
  CgCurve coarser[CG_CURVE_COUNT];
  const CgCurve* displacement = within_limit(&drawing->curve[CG_DISPLACEMENT], &coarser[0]);
  const CgCurve* velocity = within_limit(&drawing->curve[CG_VELOCITY], &coarser[1]);
  clear(shape);
  const double rms = wave_rms(displacement, velocity);
  const double scale = rms > 0.0 ? 1.0 / rms : 0.0;
  begin(&shape->displacement, 1, scale * piece_slope(displacement, 0), 0.0);
  add_corners(&shape->displacement, displacement, scale);
  reflect(&shape->displacement, ODD);
  begin(&shape->sweep, 2, 0.0, scale * piece_slope(velocity, 0));
  add_corners(&shape->sweep, velocity, scale);
  reflect(&shape->sweep, EVEN);
  shape->is_drawn = true;
}

void cg_shape_of_exciter(CgShape* shape, const CgSettings* settings, const CgDrawing* drawing)
{
  const float* control = settings->value;
  if (control[CG_EXCITER] == CG_EXCITER_DRAWN) {
    draw(shape, drawing);
  } else if (control[CG_EXCITER] == CG_EXCITER_BOW) {
    bow(shape);
  } else if (control[CG_EXCITER] == CG_EXCITER_PLUCK) {
    pluck(shape, control[CG_POSITION], control[CG_WIDTH]);
  } else {
    strike(shape, control[CG_POSITION], control[CG_WIDTH]);
  }
}

// The Fourier series of a spline is a sum over its knots, integrated order + 1 times.
static void fourier_series(const CgSpline* spline, int parity, double series[CG_SHAPE_MODES])
{
  enum { STRIDE = 4 }; // Independent recurrences, so that they overlap in the processor
  const unsigned quarter_turns = spline->order + (parity == ODD ? 0 : 1);
  const double shift = quarter_turns * CG_PI / 2;
  double sum[CG_SHAPE_MODES] = {0};

  // The image's knots add as much again.
  for (size_t i = 1; i <= spline->count / 2; ++i) {
    const CgKnot* knot = &spline->knots[i];
    const double angle = CG_PI * knot->at;
    const double twice_cos = 2.0 * cos(angle);
    double term[CG_SHAPE_MODES + 1] = {cos(shift), cos(angle + shift)};
    for (size_t k = 2; k < (size_t)2 * STRIDE; ++k) {
      term[k] = twice_cos * term[k - 1] - term[k - 2];
    }
    const double twice_cos_stride = 2.0 * cos(STRIDE * angle);
    for (size_t k = (size_t)2 * STRIDE; k <= CG_SHAPE_MODES; ++k) {
      term[k] = twice_cos_stride * term[k - STRIDE] - term[k - (size_t)2 * STRIDE];
    }
    for (size_t k = 0; k < CG_SHAPE_MODES; ++k) {
      sum[k] += 2.0 * knot->jump * term[k + 1];
    }
  }
  for (size_t k = 0; k < CG_SHAPE_MODES; ++k) {
    series[k] = sum[k];
    for (unsigned integral = 0; integral <= spline->order; ++integral) {
      series[k] /= CG_PI * (double)(k + 1);
    }
  }
}

const CgMode* cg_shape_modes(CgShape* shape)
{
  if (!shape->has_modes) {
    double displacement[CG_SHAPE_MODES];
    double sweep[CG_SHAPE_MODES];
    fourier_series(&shape->displacement, ODD, displacement);
    fourier_series(&shape->sweep, EVEN, sweep);
    for (size_t k = 0; k < CG_SHAPE_MODES; ++k) {
      shape->modes[k] = (CgMode){displacement[k], sweep[k]};
    }
    shape->has_modes = true;
  }
  return shape->modes;
}
