#include "gui/paint/theme.h"

#include "dsp/base/numbers.h"

#include <math.h>

// Where these are not installed, fontconfig finds another and draw_text() makes it fit.
#define SANS "Lato"
#define SERIF "EB Garamond 12"

static const struct {
  const char* family;
  double size;
  bool is_bold;
  bool is_italic;
} fonts[] = {
    [FONT_WORDMARK] = {SERIF, 29, false, true}, [FONT_SYMBOL] = {SERIF, 21, false, true},
    [FONT_MOTTO] = {SERIF, 15, false, true},    [FONT_HEADING] = {SANS, 12.5, true, false},
    [FONT_BODY] = {SANS, 12, false, false},     [FONT_LABEL] = {SANS, 11.5, false, false},
    [FONT_VALUE] = {SANS, 11.5, true, false},   [FONT_SMALL] = {SANS, 10.5, false, false},
    [FONT_SPINE] = {SANS, 10, true, false},
};

static double channel(Ink ink, unsigned shift)
{
  return (((unsigned)ink >> shift) & 0xffU) / 255.0;
}

void set_ink(cairo_t* cr, Ink ink, double alpha)
{
  cairo_set_source_rgba(cr, channel(ink, 16), channel(ink, 8), channel(ink, 0), alpha);
}

static void add_stop(cairo_pattern_t* pattern, double offset, Ink ink)
{
  cairo_pattern_add_color_stop_rgb(pattern, offset, channel(ink, 16), channel(ink, 8),
                                   channel(ink, 0));
}

void set_gradient(cairo_t* cr, Point from, Ink from_ink, Point to, Ink to_ink)
{
  cairo_pattern_t* pattern = cairo_pattern_create_linear(from.x, from.y, to.x, to.y);
  add_stop(pattern, 0, from_ink);
  add_stop(pattern, 1, to_ink);
  cairo_set_source(cr, pattern);
  cairo_pattern_destroy(pattern);
}

void trace_rounded(cairo_t* cr, Rect r, double radius)
{
  const Rect centres = rect_inset(r, radius, radius);
  cairo_new_sub_path(cr);
  for (int corner = 0; corner < 4; ++corner) {
    const Point p = rect_at(centres, corner == 0 || corner == 3, corner < 2);
    cairo_arc(cr, p.x, p.y, radius, corner * CG_PI / 2, (corner + 1) * CG_PI / 2);
  }
  cairo_close_path(cr);
}

void trace_circle(cairo_t* cr, Point centre, double radius)
{
  cairo_new_sub_path(cr);
  cairo_arc(cr, centre.x, centre.y, radius, 0, 2 * CG_PI);
}

void trace_points(cairo_t* cr, const Point* points, size_t count)
{
  cairo_new_sub_path(cr);
  for (size_t i = 0; i < count; ++i) {
    cairo_line_to(cr, points[i].x, points[i].y);
  }
}

void fill(cairo_t* cr, Ink ink, double alpha)
{
  set_ink(cr, ink, alpha);
  cairo_fill(cr);
}

void stroke(cairo_t* cr, Ink ink, double alpha, double width)
{
  set_ink(cr, ink, alpha);
  cairo_set_line_width(cr, width);
  cairo_stroke(cr);
}

void stroke_styled(cairo_t* cr, Ink ink, double width, LineStyle style)
{
  static const double dashes[][2] = {[LINE_DASHED] = {7, 4}, [LINE_DOTTED] = {2, 3}};
  cairo_save(cr);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_BUTT);
  cairo_set_dash(cr, dashes[style], style == LINE_SOLID ? 0 : 2, 0);
  stroke(cr, ink, 1, width);
  cairo_restore(cr);
}

void fill_rounded(cairo_t* cr, Rect r, double radius, Ink ink)
{
  trace_rounded(cr, r, radius);
  fill(cr, ink, 1);
}

void outline_rounded(cairo_t* cr, Rect r, double radius, Ink ink)
{
  trace_rounded(cr, rect_inset(r, 0.5, 0.5), radius - 0.5);
  stroke(cr, ink, 1, 1);
}

void draw_card(cairo_t* cr, Rect r, Ink ink)
{
  fill_rounded(cr, r, 7, ink);
  outline_rounded(cr, r, 7, INK_RAISED);
}

void draw_rule(cairo_t* cr, Rect r, Ink ink, double alpha)
{
  cairo_user_to_device(cr, &r.x, &r.y);
  cairo_user_to_device_distance(cr, &r.w, &r.h);
  cairo_save(cr);
  cairo_identity_matrix(cr);
  cairo_rectangle(cr, floor(r.x), floor(r.y), cg_max(round(r.w), 1),
                  cg_max(floor(rect_bottom(r) + 1e-6) - floor(r.y), 1));
  fill(cr, ink, alpha);
  cairo_restore(cr);
}

static double advance(cairo_t* cr, const char* text)
{
  cairo_text_extents_t extents;
  cairo_text_extents(cr, text, &extents);
  return extents.x_advance;
}

double text_width(cairo_t* cr, Font font, const char* text)
{
  cairo_select_font_face(cr, fonts[font].family,
                         fonts[font].is_italic ? CAIRO_FONT_SLANT_ITALIC : CAIRO_FONT_SLANT_NORMAL,
                         fonts[font].is_bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
  cairo_set_font_size(cr, fonts[font].size);
  return advance(cr, text);
}

double draw_text(cairo_t* cr, Rect box, Align align, Font font, Ink ink, const char* text)
{
  double size = fonts[font].size;
  double width = text_width(cr, font, text);
  if (width > box.w) {
    size = cg_max(floor(4 * size * box.w / width) / 4, 1);
    cairo_set_font_size(cr, size);
    width = advance(cr, text);
  }
  const double half_height = (fonts[font].is_italic ? 0.27 : 0.35) * size;
  cairo_move_to(cr, box.x + 0.5 * (int)align * (box.w - width), rect_centre(box).y + half_height);
  set_ink(cr, ink, 1);
  cairo_show_text(cr, text);
  cairo_new_path(cr);
  return width;
}

void flow_text(cairo_t* cr, Rect* line, Font font, Ink ink, const char* text, double space)
{
  cut_left(line, draw_text(cr, *line, ALIGN_LEFT, font, ink, text) + space);
}
