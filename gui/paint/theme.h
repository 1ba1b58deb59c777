// The palette, the type and the few primitives that everything is drawn with.
#pragma once

#include "gui/base/rect.h"

#include <cairo.h>

#include <stddef.h>

// Rosewood, bone and brass.
typedef enum {
  INK_GROUND = 0x17110e,
  INK_WELL = 0x0f0b09,
  INK_CARD = 0x241b16,
  INK_RAISED = 0x33271f,
  INK_EDGE = 0x4a392d,
  INK_RIM = 0x7a634f,
  INK_FAINT = 0x9a8672,
  INK_SOFT = 0xc4b29b,
  INK_BONE = 0xf4e9d6,
  INK_GUT = 0xf0d5a0,
  INK_BRASS = 0xe0a64e,
  INK_MAPLE = 0xa9713c,
  INK_CORAL = 0xee8866,
  INK_VERDIGRIS = 0x72c2b0,
  INK_SKY = 0x93b4e0,
  INK_VIOLET = 0xd5a3dc,
} Ink;

typedef enum {
  FONT_WORDMARK,
  FONT_SYMBOL,
  FONT_MOTTO,
  FONT_HEADING,
  FONT_BODY,
  FONT_LABEL,
  FONT_VALUE,
  FONT_SMALL,
  FONT_SPINE,
} Font;

typedef enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } Align;
typedef enum { LINE_SOLID, LINE_DASHED, LINE_DOTTED } LineStyle;

void set_ink(cairo_t* cr, Ink ink, double alpha);
void set_gradient(cairo_t* cr, Point from, Ink from_ink, Point to, Ink to_ink);

// These add to the path.
void trace_rounded(cairo_t* cr, Rect r, double radius);
void trace_circle(cairo_t* cr, Point centre, double radius);
void trace_points(cairo_t* cr, const Point* points, size_t count);

// These draw the path, and clear it.
void fill(cairo_t* cr, Ink ink, double alpha);
void stroke(cairo_t* cr, Ink ink, double alpha, double width);
void stroke_styled(cairo_t* cr, Ink ink, double width, LineStyle style);

void fill_rounded(cairo_t* cr, Rect r, double radius, Ink ink);
void outline_rounded(cairo_t* cr, Rect r, double radius, Ink ink);
void draw_card(cairo_t* cr, Rect r, Ink ink);

// Fills `r` on the pixel grid, at least one pixel thick: with no width or no height, a hairline.
void draw_rule(cairo_t* cr, Rect r, Ink ink, double alpha);

double text_width(cairo_t* cr, Font font, const char* text);

// One line of UTF-8, centred in the box's height and shrunk if it is too wide. Returns its width.
double draw_text(cairo_t* cr, Rect box, Align align, Font font, Ink ink, const char* text);

// The same at the left of `line`, which then loses the text and `space` after it.
void flow_text(cairo_t* cr, Rect* line, Font font, Ink ink, const char* text, double space);
