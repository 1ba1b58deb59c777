// A knob and its value, for a control or a zone.
#include "dsp/base/numbers.h"
#include "gui/paint/panels.h"

#include <math.h>

enum { RADIUS = 19, CAP_RADIUS = 14, TRACK_WIDTH = 3 };

static double angle_of(double travel)
{
  return CG_PI * (0.75 + 1.5 * travel);
}

static Point around(Point centre, double angle, double radius)
{
  return (Point){centre.x + radius * cos(angle), centre.y + radius * sin(angle)};
}

// What does not turn, about the origin.
static void paint_base(cairo_t* cr)
{
  const Point centre = {0, 0};
  const Point top = {0, -CAP_RADIUS};
  const Point bottom = {0, CAP_RADIUS};
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  cairo_arc(cr, 0, 0, RADIUS, angle_of(0), angle_of(1));
  stroke(cr, INK_WELL, 1, TRACK_WIDTH);
  trace_circle(cr, (Point){0, 1.5}, CAP_RADIUS + 0.8);
  fill(cr, INK_WELL, 0.7);
  trace_circle(cr, centre, CAP_RADIUS);
  set_gradient(cr, top, INK_RIM, bottom, INK_CARD);
  cairo_fill(cr);
  trace_circle(cr, centre, CAP_RADIUS - 1.6);
  set_gradient(cr, top, INK_EDGE, bottom, INK_RAISED);
  cairo_fill(cr);
}

static cairo_surface_t* new_base(double zoom)
{
  const int half = (int)ceil(zoom * (RADIUS + TRACK_WIDTH));
  cairo_surface_t* image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 2 * half, 2 * half);
  cairo_surface_set_device_offset(image, half, half);
  cairo_t* cr = cairo_create(image);
  cairo_scale(cr, zoom, zoom);
  paint_base(cr);
  cairo_destroy(cr);
  return image;
}

static void free_base(void* image)
{
  cairo_surface_destroy(image);
}

// The base is slow to draw, so a frame draws it once and keeps it with its context. Returns the
// centre, which has moved to the pixel grid.
static Point stamp_base(cairo_t* cr, Point centre)
{
  static const cairo_user_data_key_t key;
  cairo_matrix_t to_pixels;
  cairo_get_matrix(cr, &to_pixels);
  cairo_surface_t* base = cairo_get_user_data(cr, &key);
  if (!base) {
    base = new_base(to_pixels.xx);
    if (cairo_set_user_data(cr, &key, base, free_base) != CAIRO_STATUS_SUCCESS) {
      free_base(base);
      return centre;
    }
  }
  cairo_user_to_device(cr, &centre.x, &centre.y);
  centre = (Point){round(centre.x), round(centre.y)};
  cairo_save(cr);
  cairo_identity_matrix(cr);
  cairo_set_source_surface(cr, base, centre.x, centre.y);
  cairo_paint(cr);
  cairo_restore(cr);
  cairo_device_to_user(cr, &centre.x, &centre.y);
  return centre;
}

void paint_knob(cairo_t* cr, Point centre, double travel, bool is_hot)
{
  const double angle = angle_of(travel);
  const Point at = stamp_base(cr, centre);
  cairo_arc(cr, at.x, at.y, RADIUS, angle_of(0), angle);
  stroke(cr, is_hot ? INK_GUT : INK_BRASS, 1, 2.4);
  trace_points(cr, (Point[]){around(at, angle, 5), around(at, angle, CAP_RADIUS - 3)}, 2);
  stroke(cr, INK_BONE, 1, 2);
}

void paint_readout(cairo_t* cr, const Editor* editor, Target readout, Rect box, const char* value)
{
  const ValueEntry* entry = &editor->entry;
  const bool is_typed = entry->is_open && target_is(entry->readout, readout.kind, readout.index);
  if (is_typed || target_is(editor->hover, readout.kind, readout.index)) {
    fill_rounded(cr, box, 3, INK_WELL);
  }
  const double width = draw_text(cr, rect_inset(box, 2, 0), ALIGN_CENTRE, FONT_VALUE, INK_BONE,
                                 is_typed ? entry->text : value);
  if (is_typed) {
    outline_rounded(cr, box, 3, INK_BRASS);
    draw_rule(cr, (Rect){rect_centre(box).x + width / 2 + 1, box.y + 3, 0, box.h - 6}, INK_BONE, 1);
  }
}
