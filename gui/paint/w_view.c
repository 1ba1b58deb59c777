// The two travelling waves, and the step from the string down to them.
#include "dsp/numbers.h"
#include "gui/paint/icons.h"
#include "gui/paint/panels.h"
#include "gui/paint/plot.h"

#include <math.h>
#include <stdio.h>

void paint_transform(cairo_t* cr, const Editor* editor)
{
  Rect line = editor->layout.panel[PANEL_TRANSFORM];
  line.w = editor->layout.button[BUTTON_PLAY].x - line.x - 8;
  draw_icon(cr, "M0 -110 L0 110 M-45 60 L0 110 L45 60", rect_centre(cut_left(&line, NUT_ROOM)),
            INK_BRASS);
  flow_text(cr, &line, FONT_SYMBOL, INK_BRASS, "T", 2);
  Rect exponent = cut_left(&line, 22);
  exponent.y -= 6;
  draw_text(cr, exponent, ALIGN_LEFT, FONT_SMALL, INK_BRASS, "−1");

  const SlowMotion* model = &editor->motion.model;
  if (editor->motion.mode == MOTION_OFF) {
    flow_text(cr, &line, FONT_BODY, INK_SOFT, "splits the string into two waves that add up to it",
              0);
    return;
  }
  char text[64];
  snprintf(text, sizeof text, "step %zu", model->step);
  draw_text(cr, cut_left(&line, 68), ALIGN_LEFT, FONT_BODY, INK_BONE, text);
  flow_text(cr, &line, FONT_BODY, INK_SOFT, "FDTD and waveguide differ by at most", 6);
  snprintf(text, sizeof text, "%.2g", model->largest_difference);
  flow_text(cr, &line, FONT_HEADING, INK_VERDIGRIS, text, 0);
}

static double peak_of(const double* values, size_t count)
{
  double peak = 0;
  for (size_t i = 0; i < count; ++i) {
    peak = cg_max(peak, fabs(values[i]));
  }
  return peak;
}

static void paint_wave(cairo_t* cr, const Curve* curve, Ink ink, LineStyle style, size_t step)
{
  shade_curve(cr, curve, ink, 0.08);
  draw_curve(cr, curve, ink, curve->count == SLICE_NODES ? 1.1 : 1.8, style);
  if (curve->count == SLICE_NODES) {
    draw_samples(cr, curve, ink, step);
  }
}

void paint_w_view(cairo_t* cr, const Editor* editor)
{
  Rect line = draw_view(cr, editor->layout.panel[PANEL_W], "W", "The waves");
  draw_legend(cr, &line, "y⁻ toward the nut", INK_VIOLET, LINE_DASHED);
  draw_legend(cr, &line, "y⁺ toward the bridge", INK_VERDIGRIS, LINE_SOLID);
  flow_text(cr, &line, FONT_BODY, INK_FAINT,
            "that the waveguide plays, just by sliding them along.", 0);

  const SlowMotion* model = &editor->motion.model;
  const bool is_slow = editor->motion.mode != MOTION_OFF;
  const double* right = is_slow ? model->right : editor->waves.right;
  const double* left = is_slow ? model->left : editor->waves.left;
  const size_t count = is_slow ? model->nodes : SKETCH_POINTS;
  const double range = cg_max(cg_max(peak_of(right, count), peak_of(left, count)), 1e-3);

  const Rect box = editor->layout.waves;
  draw_string_grid(cr, box);
  draw_rule(cr, (Rect){box.x, box.y, 0, box.h}, INK_EDGE, 1);
  draw_rule(cr, (Rect){rect_right(box), box.y, 0, box.h}, INK_EDGE, 1);
  draw_icon(cr, button_icon(BUTTON_TO_NUT, false), (Point){box.x - 20, rect_centre(box).y},
            INK_VIOLET);
  draw_icon(cr, button_icon(BUTTON_TO_BRIDGE, false),
            (Point){rect_right(box) + 20, rect_centre(box).y}, INK_VERDIGRIS);
  const Curve rightward = curve_of(box, right, count, range);
  const Curve leftward = curve_of(box, left, count, range);
  paint_wave(cr, &rightward, INK_VERDIGRIS, LINE_SOLID, model->step);
  paint_wave(cr, &leftward, INK_VIOLET, LINE_DASHED, model->step);
}
