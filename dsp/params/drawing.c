#include "dsp/params/drawing.h"

#include "dsp/base/numbers.h"

#include <math.h>
#include <string.h>

enum { HUMP_POINTS = 129 };

void cg_drawing_init(CgDrawing* drawing)
{
  memset(drawing, 0, sizeof *drawing);
  drawing->curve[CG_VELOCITY].count = CG_MIN_POINTS;

  CgCurve* hump = &drawing->curve[CG_DISPLACEMENT];
  hump->count = HUMP_POINTS;
  for (size_t i = 0; i < HUMP_POINTS; ++i) {
    const double x = (double)i / (HUMP_POINTS - 1);
    hump->points[i] = (float)(16.0 * pow(x, 7.0) * (1.0 - x));
  }
}

const char* cg_curve_set(CgCurve* curve, const float* points, size_t count)
{
  if (count < CG_MIN_POINTS || count > CG_MAX_POINTS) {
    return "it must have 2 to 4096 points";
  }
  for (size_t i = 0; i < count; ++i) {
    if (!isfinite(points[i])) {
      return "a point is not a finite number";
    }
  }
  memmove(curve->points, points, count * sizeof *points);
  curve->points[0] = 0.0F;
  curve->points[count - 1] = 0.0F;
  curve->count = (uint32_t)count;
  return NULL;
}

static double value_at(const CgCurve* curve, double place)
{
  const size_t below = cg_fewer((size_t)place, curve->count - 2);
  const double part = place - (double)below;
  return (1.0 - part) * curve->points[below] + part * curve->points[below + 1];
}

static double mean_between(const CgCurve* curve, double from, double to)
{
  double sum = 0.0;
  for (size_t piece = (size_t)from; (double)piece < to; ++piece) {
    const double start = cg_max(from, (double)piece);
    const double end = cg_min(to, (double)piece + 1.0);
    sum += (end - start) * value_at(curve, (start + end) / 2);
  }
  return sum / (to - from);
}

void cg_curve_resample(const CgCurve* curve, float* points, size_t count)
{
  const double cell = (double)(curve->count - 1) / (double)(count - 1);
  for (size_t i = 1; i + 1 < count; ++i) {
    const double place = (double)i * cell;
    points[i] = (float)(cell > 1.0 ? mean_between(curve, place - cell / 2, place + cell / 2)
                                   : value_at(curve, place));
  }
  points[0] = 0.0F;
  points[count - 1] = 0.0F;
}
