// A starting state of the continuous string, before any note has given it a length in samples.
//
// u is the distance from the bridge, in string lengths. The state is the displacement y(u) and the
// sweep W(u), the integral of velocity from 0 to u. Clamped ends make y odd and W even about both
// ends, so each is kept over one whole period, 0 <= u < 2, as a spline.
//
// Any thread; nothing allocates.
#pragma once

#include "dsp/params/controls.h"
#include "dsp/params/drawing.h"

#include <stdbool.h>
#include <stddef.h>

// Every note visits every knot, so a finer drawing is averaged down to CG_SHAPE_POINTS. That keeps
// some 500 partials, which is 14 kHz on the piano's lowest key.
enum { CG_SHAPE_POINTS = 1025, CG_SHAPE_MODES = 48, CG_SPLINE_ORDERS = 3 };

typedef struct {
  double at;
  double jump;                         // In the derivative of the spline's order
  double derivative[CG_SPLINE_ORDERS]; // Value, slope and curvature just after the knot
} CgKnot;

typedef struct {
  unsigned order; // Which derivative jumps at the knots: 0, 1 or 2
  size_t count;   // 0 for a spline that is zero everywhere
  CgKnot knots[2 * CG_SHAPE_POINTS];
} CgSpline;

// Mode k is y = displacement * sin(k pi u) and W = sweep * cos(k pi u).
typedef struct {
  double displacement;
  double sweep;
} CgMode;

typedef struct {
  CgSpline displacement;
  CgSpline sweep;
  bool is_drawn;
  bool has_modes;
  CgMode modes[CG_SHAPE_MODES];
} CgShape;

// A pluck is a string at rest, pulled aside by a force spread over the contact. A strike is a
// straight string with a patch of velocity. A drawing is scaled so that the slope of its
// travelling wave has an RMS of 1. The bow's shape is Helmholtz motion, and the hammer's a strike.
void cg_shape_of_exciter(CgShape* shape, const CgSettings* settings, const CgDrawing* drawing);

// The first CG_SHAPE_MODES modes, from the fundamental. They are worked out on first use.
const CgMode* cg_shape_modes(CgShape* shape);
