// Curves in a box whose middle is 0, and the captions that name them.
#pragma once

#include "gui/model/sketch.h"
#include "gui/paint/theme.h"

// Values spread evenly from the box's left to its right.
typedef struct {
  Rect box;
  size_t count;
  Point points[SKETCH_POINTS];
} Curve;

// `range` is the value at the top of the box. Anything beyond it lies along the edge.
Curve curve_of(Rect box, const double* values, size_t count, double range);

// Cairo's time grows with how far a line climbs and falls. A very jagged one is drawn plainly, with
// coarse edges and no shade.
bool curve_is_thicket(const Curve* curve);

void trace_curve(cairo_t* cr, const Curve* curve);
void draw_curve(cairo_t* cr, const Curve* curve, Ink ink, double width, LineStyle style);

// Tints the area between the curve and 0.
void shade_curve(cairo_t* cr, const Curve* curve, Ink ink, double alpha);

// Marks each sample: filled where its index plus `phase` is even, and hollow elsewhere.
void draw_samples(cairo_t* cr, const Curve* curve, Ink ink, size_t phase);

// Draws a view's card and its title. Returns what is left of the title's line.
Rect draw_view(cairo_t* cr, Rect panel, const char* symbol, const char* title);

// Takes room for a curve's name, and a piece of its line, from the right of `line`.
void draw_legend(cairo_t* cr, Rect* line, const char* name, Ink ink, LineStyle style);

// The line of 0, and the places of the string's half, thirds and quarters.
void draw_string_grid(cairo_t* cr, Rect box);
