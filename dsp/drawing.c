#include "dsp/drawing.h"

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
