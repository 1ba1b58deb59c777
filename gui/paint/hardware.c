// The solid things in the K view: the nut, the bridge, and the handles on their rail.
#include "dsp/numbers.h"
#include "gui/handles.h"
#include "gui/paint/icons.h"
#include "gui/paint/panels.h"

static void fill_across(cairo_t* cr, Rect r, double radius, Ink left, Ink right)
{
  trace_rounded(cr, r, radius);
  set_gradient(cr, rect_at(r, 0, 0), left, rect_at(r, 1, 0), right);
  cairo_fill(cr);
}

// The string runs on past its end, to a pin.
static void paint_tail(cairo_t* cr, Point end, double length)
{
  const Point pin = {end.x + length, end.y};
  trace_points(cr, (Point[]){end, pin}, 2);
  stroke(cr, INK_GUT, 0.85, 2.2);
  trace_circle(cr, pin, 5);
  fill(cr, INK_WELL, 0.6);
  trace_circle(cr, pin, 4);
  set_gradient(cr, (Point){pin.x, pin.y - 4}, INK_GUT, (Point){pin.x, pin.y + 4}, INK_MAPLE);
  cairo_fill(cr);
}

void paint_ends(cairo_t* cr, const Layout* layout)
{
  const Point nut = rect_at(layout->lane[0], 0, 0.5);
  const Point bridge = rect_at(layout->lane[0], 1, 0.5);
  fill_across(cr, (Rect){nut.x - 31, nut.y - 22, 26, 44}, 4, INK_CARD, INK_EDGE);
  fill_across(cr, (Rect){nut.x - 8, nut.y - 26, 8, 52}, 2.5, INK_SOFT, INK_BONE);
  paint_tail(cr, nut, -21);
  fill_across(cr, (Rect){bridge.x - 2, bridge.y - 36, 34, 72}, 7, INK_MAPLE, INK_EDGE);
  fill_across(cr, (Rect){bridge.x, bridge.y - 27, 6, 54}, 2.5, INK_BONE, INK_SOFT);
  paint_tail(cr, bridge, 20);
  draw_text(cr, (Rect){nut.x - 34, nut.y + 29, 36, 14}, ALIGN_CENTRE, FONT_SMALL, INK_FAINT, "nut");
  draw_text(cr, (Rect){bridge.x - 4, bridge.y + 38, 38, 14}, ALIGN_CENTRE, FONT_SMALL, INK_FAINT,
            "bridge");
}

// The stretch of string that is touched.
static void paint_contact(cairo_t* cr, const Editor* editor)
{
  const Layout* layout = &editor->layout;
  const float* value = editor->settings.value;
  const double left = x_of_position(layout, cg_min(value[CG_POSITION] + value[CG_WIDTH] / 2, 1));
  const double right = x_of_position(layout, cg_max(value[CG_POSITION] - value[CG_WIDTH] / 2, 0));
  cairo_rectangle(cr, left, layout->lane[0].y, right - left, layout->lane[0].h);
  fill(cr, INK_BRASS, 0.09);
  trace_points(cr,
               (Point[]){handle_centre(layout, &editor->settings, HANDLE_NUT_EDGE),
                         handle_centre(layout, &editor->settings, HANDLE_BRIDGE_EDGE)},
               2);
  stroke(cr, INK_BRASS, 0.6, 1.5);
}

void paint_handles(cairo_t* cr, const Editor* editor)
{
  static const struct {
    const char* icon;
    Ink ink;
  } looks[HANDLE_COUNT] = {
      [HANDLE_POSITION] =
          {"F M0 -90 C40 -55 80 5 75 45 C70 90 -70 90 -75 45 C-80 5 -40 -55 0 -90 Z", INK_BRASS},
      [HANDLE_PICKUP] = {"M-50 -40 C-50 -95 50 -95 50 -40 L50 40 C50 95 -50 95 -50 40 Z "
                         "M-5 -35 L5 -35 M-5 0 L5 0 M-5 35 L5 35",
                         INK_SKY},
      [HANDLE_NUT_EDGE] = {"F M20 -50 L20 50 L-40 0 Z", INK_BRASS},
      [HANDLE_BRIDGE_EDGE] = {"F M-20 -50 L-20 50 L40 0 Z", INK_BRASS},
  };
  const Layout* layout = &editor->layout;
  const double top = layout->lane[0].y;
  if (handle_is_shown(&editor->settings, HANDLE_NUT_EDGE)) {
    paint_contact(cr, editor);
  }
  for (Handle handle = 0; handle < HANDLE_COUNT; ++handle) {
    if (!handle_is_shown(&editor->settings, handle)) {
      continue;
    }
    const Point centre = handle_centre(layout, &editor->settings, handle);
    const Ink ink =
        target_is(editor->hover, TARGET_HANDLE, (int)handle) ? INK_BONE : looks[handle].ink;
    if (handles[handle].side == 0) {
      draw_rule(cr, (Rect){centre.x, top, 0, layout->rail.y - top}, ink, 0.4);
    }
    draw_icon(cr, looks[handle].icon, centre, ink);
  }
}
