#include "dsp/design/shape.h"

#include "dsp/base/compiler.h"
#include "dsp/base/numbers.h"

#include <string.h>

static double fitted_width(double position, double width, double least)
{
  return cg_max(cg_min(width, 2.0 * cg_min(position, 1.0 - position)), least);
}

CG_WIDEST void cg_pluck_displacement(double position, double width, size_t grid,
                                     double* displacement)
{
  const double contact = fitted_width(position, width, 1e-9);
  const double spacing = 1.0 / (double)grid;
  const double curvature = 0.5 / contact;
  CG_INDEPENDENT
  for (int m = 0; m <= (int)grid; ++m) {
    const double u = m * spacing;
    const double past_start = cg_max(u - (position - contact / 2), 0.0);
    const double inside = cg_min(past_start, contact);
    displacement[m] = (1.0 - position) * u - (curvature * inside * inside + past_start - inside);
  }
  displacement[grid] = 0.0;
}

CG_WIDEST void cg_strike_sweep(double position, double width, size_t grid, double* sweep)
{
  const double spacing = 1.0 / (double)grid;
  const double velocity = 1.0 / fitted_width(position, width, spacing);
  CG_INDEPENDENT
  for (int m = 0; m <= (int)grid; ++m) {
    sweep[m] = cg_clamp(0.5 + (m * spacing - position) * velocity, 0.0, 1.0);
  }
}

// Helmholtz motion as its corner passes the nut: a straight string, moving fastest there.
static void bow_sweep(double* sweep)
{
  for (int m = 0; m <= CG_FINE_GRID; ++m) {
    const double u = (double)m / CG_FINE_GRID;
    sweep[m] = u * u / 2;
  }
}

// In doubles, since the points may be as large as any float.
CG_INLINE double curve_at(const CgCurve* curve, float node)
{
  const int pieces = (int)curve->count - 1;
  const float place = (CG_FINE_GRID - node) * ((float)pieces / CG_FINE_GRID); // From the nut
  const int below = (int)place;
  const double part = place - (float)below;
  return (1.0 - part) * curve->points[below] + part * curve->points[below + 1];
}

// A curve that is finer than the grid is averaged, so that a spike cannot fall between two nodes.
CG_WIDEST static void sample_curve(const CgCurve* curve, double* values)
{
  const float aside = curve->count > CG_FINE_GRID + 1 ? 0.25F : 0.0F;
  CG_INDEPENDENT
  for (int m = 1; m < CG_FINE_GRID; ++m) {
    values[m] = (curve_at(curve, (float)m - aside) + curve_at(curve, (float)m + aside)) / 2;
  }
  values[0] = 0.0;
  values[CG_FINE_GRID] = 0.0;
}

static void integrate(double* values)
{
  double sum = 0.0;
  for (size_t m = 0; m <= CG_FINE_GRID; ++m) {
    const double share = values[m] / CG_FINE_GRID;
    sum += share;
    values[m] = sum - share / 2;
  }
}

CgHarmonics cg_harmonics_of_exciter(CgAnalyser* analyser, const CgSettings* settings,
                                    const CgDrawing* drawing)
{
  const float* control = settings->value;
  memset(analyser->displacement, 0, sizeof analyser->displacement);
  memset(analyser->sweep, 0, sizeof analyser->sweep);
  if (control[CG_EXCITER] == CG_EXCITER_DRAWN) {
    sample_curve(&drawing->curve[CG_DISPLACEMENT], analyser->displacement);
    sample_curve(&drawing->curve[CG_VELOCITY], analyser->sweep);
    integrate(analyser->sweep);
  } else if (control[CG_EXCITER] == CG_EXCITER_BOW) {
    bow_sweep(analyser->sweep);
  } else if (control[CG_EXCITER] == CG_EXCITER_PLUCK) {
    cg_pluck_displacement(control[CG_POSITION], control[CG_WIDTH], CG_FINE_GRID,
                          analyser->displacement);
  } else {
    cg_strike_sweep(control[CG_POSITION], control[CG_WIDTH], CG_FINE_GRID, analyser->sweep);
  }
  return cg_harmonics_of_nodes(analyser);
}
