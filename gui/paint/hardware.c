// The parts of the instrument in the K view: the nut, the bridge, and the handles on their rail.
#include "dsp/base/numbers.h"
#include "gui/layout/handles.h"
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

typedef struct {
  const char* icon;
  Ink ink;
  const char* name; // Null if the icon needs no label
} Look;

static Look look_of(const Editor* editor, Handle handle)
{
  static const char pick[] =
      "F M0 -90 C40 -55 80 5 75 45 C70 90 -70 90 -75 45 C-80 5 -40 -55 0 -90 Z";
  static const Look excitations[EXCITATION_COUNT] = {
      [EXCITATION_PLUCK] = {pick, INK_BRASS, NULL},
      [EXCITATION_STRIKE] = {pick, INK_BRASS, NULL},
      [EXCITATION_HAMMER] =
          {"F M0 -110 C55 -110 80 -30 60 25 L18 25 L18 110 L-18 110 L-18 25 L-60 25 "
           "C-80 -30 -55 -110 0 -110 Z",
           INK_BRASS, "hammer"},
      [EXCITATION_BOW] = {"M-20 -130 L-20 110 M-20 -130 L40 -95 C15 -30 20 50 30 130 "
                          "M-20 70 L26 70 M-20 110 L28 110",
                          INK_BRASS, "bow"},
      [EXCITATION_INPUT] = {"M0 30 L0 -100 M-45 -55 L0 -100 L45 -55 "
                            "M-90 70 C-60 10 -30 40 0 70 C30 100 60 130 90 70",
                            INK_BRASS, "input"},
  };
  static const Look touches[] = {
      [CG_TOUCH_FINGER] = {"M-75 -330 L-75 -100 C-75 10 75 10 75 -100 L75 -330 "
                           "M-40 -170 L-40 -105 C-40 -50 40 -50 40 -105 L40 -170 "
                           "C20 -190 -20 -190 -40 -170 M-30 -260 L30 -260",
                           INK_VIOLET, "finger"},
      [CG_TOUCH_MASS] = {"F M-50 -85 L50 -85 L98 0 L50 85 L-50 85 L-98 0 Z", INK_VIOLET, "mass"},
      [CG_TOUCH_SPLICE] =
          {"F M-150 -18 L-45 -18 L-45 -75 L-10 -75 L-10 -45 L10 -45 L10 -75 L45 -75 "
           "L45 -45 L170 -45 L170 45 L45 45 L45 75 L10 75 L10 45 L-10 45 L-10 75 "
           "L-45 75 L-45 18 L-150 18 Z",
           INK_VIOLET, "splice"},
  };
  static const Look others[HANDLE_COUNT] = {
      [HANDLE_PICKUP] = {"M-50 -40 C-50 -95 50 -95 50 -40 L50 40 C50 95 -50 95 -50 40 Z "
                         "M-5 -35 L5 -35 M-5 0 L5 0 M-5 35 L5 35",
                         INK_SKY, NULL},
      [HANDLE_NUT_EDGE] = {"F M20 -50 L20 50 L-40 0 Z", INK_BRASS, NULL},
      [HANDLE_BRIDGE_EDGE] = {"F M-20 -50 L-20 50 L40 0 Z", INK_BRASS, NULL},
  };
  if (handle == HANDLE_TOUCH) {
    return touches[(int)editor->settings.value[CG_TOUCH_TYPE]];
  }
  return handle == HANDLE_POSITION ? excitations[editor_excitation(editor)] : others[handle];
}

// Beside the handle's rule, on the side that has more room.
static void paint_name(cairo_t* cr, const Layout* layout, Look look, Point at)
{
  const bool is_at_left = at.x > rect_centre(layout->rail).x;
  draw_text(cr, (Rect){at.x + (is_at_left ? -65 : 5), at.y, 60, 14},
            is_at_left ? ALIGN_RIGHT : ALIGN_LEFT, FONT_SMALL, look.ink, look.name);
}

void paint_handles(cairo_t* cr, const Editor* editor)
{
  const Layout* layout = &editor->layout;
  const Rect lane = layout->lane[0];
  if (handle_is_shown(layout, &editor->settings, HANDLE_NUT_EDGE)) {
    paint_contact(cr, editor);
  }
  for (Handle handle = 0; handle < HANDLE_COUNT; ++handle) {
    if (!handle_is_shown(layout, &editor->settings, handle)) {
      continue;
    }
    const Point centre = handle_centre(layout, &editor->settings, handle);
    const Look look = look_of(editor, handle);
    const Ink ink = target_is(editor->hover, TARGET_HANDLE, (int)handle) ? INK_BONE : look.ink;
    if (handles[handle].side == 0) {
      const double foot = handle == HANDLE_PICKUP ? centre.y - 8 : layout->rail.y;
      draw_rule(cr, (Rect){centre.x, lane.y, 0, foot - lane.y}, ink, 0.3);
    }
    if (look.name) {
      const double y = handle == HANDLE_TOUCH ? centre.y + 11 : rect_bottom(lane) - 16;
      paint_name(cr, layout, look, (Point){centre.x, y});
    }
    draw_icon(cr, look.icon, centre, ink);
  }
}
