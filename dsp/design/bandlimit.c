#include "dsp/design/bandlimit.h"

#include "dsp/base/compiler.h"
#include "dsp/base/numbers.h"

#include <math.h>
#include <string.h>

enum {
  HALF_TAPS = CG_RESIDUAL_TAPS / 2,
  STEPS = CG_RESIDUAL_TAPS * CG_RESIDUAL_PHASES,
};

static const double cutoff = 0.375; // Cycles per sample
static const double kaiser_beta = 6.0;
static const double unstretched_rate = 48000.0;

static double bessel_i0(double x)
{
  double sum = 1.0;
  double term = 1.0;
  for (int k = 1; k < 20; ++k) {
    term *= x * x / (4.0 * k * k);
    sum += term;
  }
  return sum;
}

static double sinc(double t)
{
  const double angle = 2.0 * CG_PI * cutoff * t;
  return fabs(angle) < 1e-9 ? 1.0 : sin(angle) / angle;
}

// The low-pass also lifts the treble by what differencing the wave will take from it.
static double lowpass(double t, size_t stretch)
{
  const double lifted =
      sinc(t) - (sinc(t + 0.5) - 2.0 * sinc(t) + sinc(t - 0.5)) / (double)(6 * stretch * stretch);
  const double edge = t / HALF_TAPS;
  return lifted * (bessel_i0(kaiser_beta * sqrt(cg_max(0.0, 1.0 - edge * edge))) - 1.0);
}

static double step_time(size_t step)
{
  return (double)step / CG_RESIDUAL_PHASES - HALF_TAPS;
}

static void integrate(double values[STEPS + 1])
{
  double sum = 0.0;
  double previous = values[0];
  values[0] = 0.0;
  for (size_t i = 1; i <= STEPS; ++i) {
    sum += (previous + values[i]) / (2.0 * CG_RESIDUAL_PHASES);
    previous = values[i];
    values[i] = sum;
  }
}

void cg_bandlimit_init(CgBandlimit* bandlimit, double rate)
{
  bandlimit->stretch = (size_t)cg_max(1.0, round(rate / unstretched_rate));
  double smooth[STEPS + 1];
  for (size_t i = 0; i <= STEPS; ++i) {
    smooth[i] = lowpass(step_time(i), bandlimit->stretch);
  }
  double area = 0.0;
  for (unsigned order = 0; order < CG_SPLINE_ORDERS; ++order) {
    integrate(smooth);
    area = order == 0 ? smooth[STEPS] : area;
    bandlimit->bend_offset = smooth[STEPS] / area - HALF_TAPS * HALF_TAPS / 2.0;
    for (size_t phase = 0; phase <= CG_RESIDUAL_PHASES; ++phase) {
      for (size_t tap = 0; tap < CG_RESIDUAL_TAPS; ++tap) {
        const size_t step = tap * CG_RESIDUAL_PHASES + phase;
        const double t = step_time(step);
        const double sharp[CG_SPLINE_ORDERS] = {1.0, t, t * t / 2 + bandlimit->bend_offset};
        bandlimit->residual[order][phase][tap] =
            smooth[step] / area - (tap >= HALF_TAPS ? sharp[order] : 0.0);
      }
    }
  }
}

// Walks a spline's knots along the grid, through as many periods as it takes.
typedef struct {
  const CgSpline* spline;
  CgGrid grid;
  double period_start; // In lengths
  size_t index;
  double node;     // Where the knot lies on the grid
  ptrdiff_t after; // The first node at or after it
} Walk;

CG_INLINE void locate(Walk* walk)
{
  const double at = walk->period_start + walk->spline->knots[walk->index].at;
  walk->node = at * walk->grid.length - walk->grid.origin;
  walk->after = (ptrdiff_t)walk->node;
  walk->after += (double)walk->after < walk->node;
}

CG_INLINE void advance(Walk* walk)
{
  if (++walk->index == walk->spline->count) {
    walk->index = 0;
    walk->period_start += 2.0;
  }
  locate(walk);
}

// Starts at the last knot that is too early to reach node 0.
static Walk start_walk(const CgSpline* spline, CgGrid grid, size_t stretch)
{
  const double at = (grid.origin - (double)(HALF_TAPS * stretch)) / grid.length;
  Walk walk = {spline, grid, 2.0 * floor(at / 2.0), spline->count - 1, 0.0, 0};
  while (walk.index > 0 && walk.period_start + spline->knots[walk.index].at > at) {
    --walk.index;
  }
  locate(&walk);
  return walk;
}

CG_ALSO_WIDE static void sample_pieces(const CgBandlimit* bandlimit, Walk walk,
                                       double* restrict out)
{
  const double spacing = 1.0 / walk.grid.length;
  const int nodes = (int)walk.grid.nodes;
  const double bend_offset =
      bandlimit->bend_offset * (double)(bandlimit->stretch * bandlimit->stretch);
  for (int m = 0; m < nodes;) {
    const double* derivative = walk.spline->knots[walk.index].derivative;
    const double start = walk.node;
    const double curvature = derivative[2] * spacing * spacing;
    const double slope = derivative[1] * spacing;
    const double value = derivative[0] + curvature * bend_offset;
    advance(&walk);
    const int end = walk.after < nodes ? (int)walk.after : nodes;
    for (; m < end; ++m) {
      const double run = m - start;
      out[m] = value + run * (slope + run * (curvature / 2));
    }
  }
}

// Adds to every stride'th node. `delay` is how far the middle one lies after the knot, 0 to 1.
CG_INLINE void add_residual(const CgBandlimit* bandlimit, unsigned order, double jump, double delay,
                            double* restrict middle, size_t stride)
{
  const double phase = delay * CG_RESIDUAL_PHASES;
  const size_t row = cg_fewer((size_t)(int)phase, CG_RESIDUAL_PHASES - 1);
  const double later = jump * (phase - (double)row);
  const double earlier = jump - later;
  const double(*residual)[CG_RESIDUAL_TAPS] = &bandlimit->residual[order][row];
  double* first = middle - HALF_TAPS * stride;
  for (size_t tap = 0; tap < CG_RESIDUAL_TAPS; ++tap) {
    first[tap * stride] += earlier * residual[0][tap] + later * residual[1][tap];
  }
}

CG_INLINE void soften_knots(const CgBandlimit* bandlimit, Walk walk, size_t stretch, double* out)
{
  const unsigned order = walk.spline->order;
  const double spacing = (double)stretch / walk.grid.length;
  const double per_tap[CG_SPLINE_ORDERS] = {1.0, spacing, spacing * spacing};
  const ptrdiff_t end = (ptrdiff_t)(walk.grid.nodes + HALF_TAPS * stretch);
  for (advance(&walk); walk.after < end; advance(&walk)) {
    const double jump = walk.spline->knots[walk.index].jump * per_tap[order];
    for (ptrdiff_t node = walk.after; node < walk.after + (ptrdiff_t)stretch; ++node) {
      add_residual(bandlimit, order, jump, ((double)node - walk.node) / (double)stretch, out + node,
                   stretch);
    }
  }
}

CG_ALSO_WIDE static void soften_all_knots(const CgBandlimit* bandlimit, Walk walk, double* out)
{
  if (bandlimit->stretch == 1) {
    soften_knots(bandlimit, walk, 1, out); // A constant stride lets the compiler use vectors
  } else {
    soften_knots(bandlimit, walk, bandlimit->stretch, out);
  }
}

void cg_bandlimit_sample(const CgBandlimit* bandlimit, const CgSpline* spline, CgGrid grid,
                         double* out)
{
  if (spline->count <= 1) {
    memset(out, 0, grid.nodes * sizeof *out);
    return;
  }
  const Walk walk = start_walk(spline, grid, bandlimit->stretch);
  sample_pieces(bandlimit, walk, out);
  soften_all_knots(bandlimit, walk, out);
}
