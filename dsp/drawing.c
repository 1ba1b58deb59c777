#include "dsp/drawing.h"

#include "dsp/numbers.h"

#include <math.h>
#include <string.h>

enum { HUMP_POINTS = 129 };

void cg_drawing_init(CgDrawing* drawing)
{
  memset(drawing, 0, sizeof *drawing);
  drawing->stroke[CG_VELOCITY].count = CG_MIN_POINTS;

  CgStroke* hump = &drawing->stroke[CG_DISPLACEMENT];
  hump->count = HUMP_POINTS;
  for (size_t i = 0; i < HUMP_POINTS; ++i) {
    const double x = (double)i / (HUMP_POINTS - 1);
    hump->points[i] = (float)(16.0 * pow(x, 7.0) * (1.0 - x));
  }
}

const char* cg_stroke_set(CgStroke* stroke, const float* points, size_t count)
{
  if (count < CG_MIN_POINTS || count > CG_MAX_POINTS) {
    return "it must have 2 to 4096 points";
  }
  for (size_t i = 0; i < count; ++i) {
    if (!isfinite(points[i])) {
      return "a point is not a finite number";
    }
  }
  memmove(stroke->points, points, count * sizeof *points);
  stroke->points[0] = 0.0F;
  stroke->points[count - 1] = 0.0F;
  stroke->count = (uint32_t)count;
  return NULL;
}

static double value_at(const CgStroke* stroke, double place)
{
  const size_t below = cg_fewer((size_t)place, stroke->count - 2);
  const double part = place - (double)below;
  return (1.0 - part) * stroke->points[below] + part * stroke->points[below + 1];
}

static double mean_between(const CgStroke* stroke, double from, double to)
{
  double sum = 0.0;
  for (size_t piece = (size_t)from; (double)piece < to; ++piece) {
    const double start = cg_max(from, (double)piece);
    const double end = cg_min(to, (double)piece + 1.0);
    sum += (end - start) * value_at(stroke, (start + end) / 2);
  }
  return sum / (to - from);
}

void cg_stroke_resample(const CgStroke* stroke, float* points, size_t count)
{
  const double cell = (double)(stroke->count - 1) / (double)(count - 1);
  for (size_t i = 1; i + 1 < count; ++i) {
    const double place = (double)i * cell;
    points[i] = (float)(cell > 1.0 ? mean_between(stroke, place - cell / 2, place + cell / 2)
                                   : value_at(stroke, place));
  }
  points[0] = 0.0F;
  points[count - 1] = 0.0F;
}
