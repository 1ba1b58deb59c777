// Samples a spline on the string's grid without aliasing.
//
// The spline is evaluated as it is, and each knot then adds the difference between a low-passed
// step, corner or bend and a sharp one. The low-pass is flat to 0.27 of the sample rate and 60 dB
// down at half of it. A longer one would ring into the bridge and fill the spectrum's nulls.
// At multiples of 48 kHz it is stretched, so that a sharp shape spends no energy on ultrasound.
#pragma once

#include "dsp/design/shape.h"

#include <stddef.h>

enum { CG_RESIDUAL_TAPS = 16, CG_RESIDUAL_PHASES = 64 };

typedef struct {
  double residual[CG_SPLINE_ORDERS][CG_RESIDUAL_PHASES + 1][CG_RESIDUAL_TAPS];
  size_t stretch;
  double bend_offset; // What the low-pass adds to a parabola of unit curvature
} CgBandlimit;

// Node m lies `origin + m` samples from the bridge, on a string `length` samples long. Nodes
// beyond either end lie on the string's images.
typedef struct {
  double length;
  double origin;
  size_t nodes;
} CgGrid;

// Set-up thread.
void cg_bandlimit_init(CgBandlimit* bandlimit, double rate);

// Any thread. Writes grid.nodes values, and scribbles on CG_RESIDUAL_TAPS * stretch more at
// either end.
void cg_bandlimit_sample(const CgBandlimit* bandlimit, const CgSpline* spline, CgGrid grid,
                         double* out);
