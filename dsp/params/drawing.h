// The string's starting state as the player drew it. Any thread.
#pragma once

#include <stddef.h>
#include <stdint.h>

enum { CG_MIN_POINTS = 2, CG_MAX_POINTS = 4096 };

// Evenly spaced from the nut (first) to the bridge (last), and straight in between.
typedef struct {
  uint32_t count;
  float points[CG_MAX_POINTS];
} CgCurve;

// Velocity is in units where the string's length and its wave speed are 1.
typedef enum { CG_DISPLACEMENT, CG_VELOCITY, CG_CURVE_COUNT } CgCurveKind;

typedef struct {
  CgCurve curve[CG_CURVE_COUNT];
} CgDrawing;

// What the drawn exciter plays until something is drawn: a smooth hump at rest.
void cg_drawing_init(CgDrawing* drawing);

// Writes the curve as `count` points. Where that is fewer than it has, each is the mean of its
// cell, so that a narrow spike cannot fall between them.
void cg_curve_resample(const CgCurve* curve, float* points, size_t count);

// Copies `count` floats and clamps the ends to 0. Returns null, or else why the points were
// refused, in which case the curve is unchanged.
const char* cg_curve_set(CgCurve* curve, const float* points, size_t count);
