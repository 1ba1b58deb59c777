// Points and rectangles in the editor's own units, which are pixels at a zoom of 1.
#pragma once

#include <stdbool.h>

typedef struct {
  double x;
  double y;
} Point;

typedef struct {
  double x;
  double y;
  double w;
  double h;
} Rect;

static inline double rect_right(Rect r)
{
  return r.x + r.w;
}

static inline double rect_bottom(Rect r)
{
  return r.y + r.h;
}

// The point that lies the given fractions across and down.
static inline Point rect_at(Rect r, double across, double down)
{
  return (Point){r.x + across * r.w, r.y + down * r.h};
}

static inline Point rect_centre(Rect r)
{
  return rect_at(r, 0.5, 0.5);
}

static inline bool rect_holds(Rect r, Point p)
{
  return p.x >= r.x && p.x < rect_right(r) && p.y >= r.y && p.y < rect_bottom(r);
}

static inline Rect rect_inset(Rect r, double dx, double dy)
{
  return (Rect){r.x + dx, r.y + dy, r.w - 2 * dx, r.h - 2 * dy};
}

// Each of these takes a strip off one side of `r`, and returns the strip.

static inline Rect cut_left(Rect* r, double w)
{
  r->x += w;
  r->w -= w;
  return (Rect){r->x - w, r->y, w, r->h};
}

static inline Rect cut_right(Rect* r, double w)
{
  r->w -= w;
  return (Rect){rect_right(*r), r->y, w, r->h};
}

static inline Rect cut_top(Rect* r, double h)
{
  r->y += h;
  r->h -= h;
  return (Rect){r->x, r->y - h, r->w, h};
}

static inline Rect cut_bottom(Rect* r, double h)
{
  r->h -= h;
  return (Rect){r->x, rect_bottom(*r), r->w, h};
}
