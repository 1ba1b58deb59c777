// S(z) = sum taps[i] z^-i, at the full rate, so the filter straddles both subgrids.
//
// The peak of |S| is found on a grid much finer than the filter's ripple, and each local peak is
// then narrowed down, because a peak just above 1 can hide between any grid's points.

#include "dsp/paper/termination.h"

#include <math.h>
#include <string.h>

enum {
  GRID_POINTS_PER_TAP = 32,
  NARROWING_STEPS = 40, // Leaves 1e-7 of a cell; the error in gain goes as its square
};

static const double pi = 3.14159265358979323846;

// y+(n - age, M) on a clamped string. That sample has since turned at the bridge, and perhaps at
// the nut.
static double clamped_arrival(const CgWState* waves, size_t age)
{
  const size_t length = waves->nodes - 1;
  const size_t place = (length + age) % (2 * length);
  return place <= length ? waves->right[place] : -waves->left[2 * length - place];
}

void cg_termination_load(CgTermination* bridge, const double* arrivals, const CgKState* state,
                         CgWState* scratch)
{
  const size_t count = cg_termination_memory(bridge->tap_count);
  if (arrivals) {
    memmove(bridge->arrivals, arrivals, count * sizeof(double));
    return;
  }
  cg_transform_inverse_clamped(state, scratch);
  for (size_t age = 0; age < count; ++age) {
    bridge->arrivals[age] = clamped_arrival(scratch, age);
  }
}

double cg_termination_gain(const double* taps, size_t tap_count, double omega)
{
  const double cosine = cos(omega);
  const double sine = sin(omega);
  double real = 0.0;
  double imaginary = 0.0;
  for (size_t i = 0; i < tap_count; ++i) {
    const double turned = real * cosine - imaginary * sine;
    imaginary = real * sine + imaginary * cosine;
    real = turned + taps[i];
  }
  return hypot(real, imaginary);
}

static double peak_between(const double* taps, size_t tap_count, double low, double high)
{
  for (int step = 0; step < NARROWING_STEPS; ++step) {
    const double third = (high - low) / 3.0;
    if (cg_termination_gain(taps, tap_count, low + third) <
        cg_termination_gain(taps, tap_count, high - third)) {
      low += third;
    } else {
      high -= third;
    }
  }
  return cg_termination_gain(taps, tap_count, 0.5 * (low + high));
}

double cg_termination_peak_gain(const double* taps, size_t tap_count)
{
  const size_t cells = GRID_POINTS_PER_TAP * tap_count;
  const double cell = pi / (double)cells;
  double below = cg_termination_gain(taps, tap_count, -cell);
  double here = cg_termination_gain(taps, tap_count, 0.0);
  double peak = 0.0;
  for (size_t i = 0; i <= cells; ++i) {
    const double omega = cell * (double)i;
    const double above = cg_termination_gain(taps, tap_count, omega + cell);
    peak = fmax(peak, here);
    if (here > below && here >= above) {
      peak = fmax(peak, peak_between(taps, tap_count, omega - cell, omega + cell));
    }
    below = here;
    here = above;
  }
  return peak;
}
