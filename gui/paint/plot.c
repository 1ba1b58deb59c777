#include "gui/paint/plot.h"

#include "gui/layout/layout.h"

#include <math.h>

static const double thicket_climb = 5; // In widths of the box

Curve curve_of(Rect box, const double* values, size_t count, double range)
{
  Curve curve = {.box = box, .count = count};
  for (size_t i = 0; i < count; ++i) {
    curve.points[i] = (Point){box.x + box.w * (double)i / (double)(count - 1),
                              y_of_height(box, fmin(fmax(values[i] / range, -1.04), 1.04))};
  }
  return curve;
}

// Each segment costs Cairo time, so points on a straight run are left out.
void trace_curve(cairo_t* cr, const Curve* curve)
{
  const Point* p = curve->points;
  size_t kept = 0;
  cairo_move_to(cr, p[0].x, p[0].y);
  for (size_t i = 1; i + 1 < curve->count; ++i) {
    const double straight = p[kept].y + (double)(i + 1 - kept) * (p[kept + 1].y - p[kept].y);
    if (fabs(p[i + 1].y - straight) > 0.25) {
      cairo_line_to(cr, p[i].x, p[i].y);
      kept = i;
    }
  }
  cairo_line_to(cr, p[curve->count - 1].x, p[curve->count - 1].y);
}

bool curve_is_thicket(const Curve* curve)
{
  double climb = 0;
  for (size_t i = 1; i < curve->count; ++i) {
    climb += fabs(curve->points[i].y - curve->points[i - 1].y);
  }
  return climb > thicket_climb * curve->box.w;
}

void draw_curve(cairo_t* cr, const Curve* curve, Ink ink, double width, LineStyle style)
{
  cairo_save(cr);
  if (curve_is_thicket(curve)) {
    cairo_set_antialias(cr, CAIRO_ANTIALIAS_FAST);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
  }
  trace_curve(cr, curve);
  stroke_styled(cr, ink, width, style);
  cairo_restore(cr);
}

void shade_curve(cairo_t* cr, const Curve* curve, Ink ink, double alpha)
{
  if (curve_is_thicket(curve)) {
    return;
  }
  const double zero = rect_centre(curve->box).y;
  cairo_save(cr);
  cairo_set_antialias(cr, CAIRO_ANTIALIAS_NONE); // The curve's line hides the edge
  trace_curve(cr, curve);
  cairo_line_to(cr, rect_right(curve->box), zero);
  cairo_line_to(cr, curve->box.x, zero);
  fill(cr, ink, alpha);
  cairo_restore(cr);
}

void draw_samples(cairo_t* cr, const Curve* curve, Ink ink, size_t phase)
{
  for (size_t m = 0; m < curve->count; ++m) {
    trace_circle(cr, curve->points[m], 3.6);
    fill(cr, ink, 1);
    if ((m + phase) % 2) {
      trace_circle(cr, curve->points[m], 2.4);
      fill(cr, INK_WELL, 1);
    }
  }
}

Rect draw_view(cairo_t* cr, Rect panel, const char* symbol, const char* title)
{
  draw_card(cr, panel, INK_WELL);
  Rect line = {panel.x + 12, panel.y + 5, panel.w - 24, 22};
  if (symbol) {
    draw_text(cr, cut_left(&line, NUT_ROOM - 12), ALIGN_LEFT, FONT_SYMBOL, INK_BRASS, symbol);
  }
  flow_text(cr, &line, FONT_HEADING, INK_BONE, title, 10);
  return line;
}

void draw_legend(cairo_t* cr, Rect* line, const char* name, Ink ink, LineStyle style)
{
  cut_right(line, draw_text(cr, *line, ALIGN_RIGHT, FONT_LABEL, ink, name) + 6);
  const Rect sample = cut_right(line, 18);
  trace_points(cr, (Point[]){rect_at(sample, 0, 0.5), rect_at(sample, 1, 0.5)}, 2);
  stroke_styled(cr, ink, 2, style);
  cut_right(line, 14);
}

void draw_string_grid(cairo_t* cr, Rect box)
{
  static const double nodes[] = {1 / 4.0, 1 / 3.0, 1 / 2.0, 2 / 3.0, 3 / 4.0};
  for (size_t i = 0; i < sizeof nodes / sizeof *nodes; ++i) {
    draw_rule(cr, (Rect){box.x + nodes[i] * box.w, box.y, 0, box.h}, INK_RAISED, 0.6);
  }
  draw_rule(cr, (Rect){box.x, rect_centre(box).y, box.w, 0}, INK_EDGE, 0.9);
}
