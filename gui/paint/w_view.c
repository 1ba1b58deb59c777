// The two travelling waves, and the step from the string down to them.
#include "dsp/base/numbers.h"
#include "gui/model/captions.h"
#include "gui/paint/icons.h"
#include "gui/paint/panels.h"
#include "gui/paint/plot.h"

#include <math.h>
#include <stdio.h>

// A letter with a superscript, centred on `at`.
static void paint_symbol(cairo_t* cr, Point at, Ink ink, const char* letter, const char* above)
{
  const double width = text_width(cr, FONT_SYMBOL, letter) + 2 + text_width(cr, FONT_LABEL, above);
  Rect line = {at.x - width / 2, at.y, width + 1, 0};
  flow_text(cr, &line, FONT_SYMBOL, ink, letter, 2);
  line.y -= 6;
  flow_text(cr, &line, FONT_LABEL, ink, above, 0);
}

// A wave's name and direction, at the end that it travels to.
static void paint_heading(cairo_t* cr, Point at, Ink ink, const char* sign, Button arrow)
{
  paint_symbol(cr, (Point){at.x, at.y - 11}, ink, "y", sign);
  draw_icon(cr, button_icon(arrow, false), (Point){at.x, at.y + 11}, ink);
}

void paint_transform(cairo_t* cr, const Editor* editor)
{
  Rect line = editor->layout.panel[PANEL_TRANSFORM];
  line.w = editor->layout.button[BUTTON_PLAY].x - line.x - 8;
  draw_icon(cr, "M0 -110 L0 110 M-45 60 L0 110 L45 60", rect_centre(cut_left(&line, NUT_ROOM)),
            INK_BRASS);
  paint_symbol(cr, rect_at(cut_left(&line, 40), 0.35, 0.5), INK_BRASS, "T", "−1");

  const SlowMotion* model = &editor->playback.model;
  if (editor->playback.mode == PLAYBACK_OFF) {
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

// Where one wave hides the other, the caption says why.
static const char* caption_of(const Editor* editor)
{
  bool is_at_rest = editor->playback.mode == PLAYBACK_OFF;
  const char* own = excitation_captions[editor_excitation(editor)].waves;
  if (own && is_at_rest) {
    return own;
  }
  for (size_t i = 0; i < SKETCH_POINTS; ++i) {
    is_at_rest = is_at_rest && fabsf(editor->sketch.curve[CG_VELOCITY][i]) < 1e-3F;
  }
  return is_at_rest ? "are each half the shape. Draw some velocity to part them."
                    : "are all that the waveguide keeps. It plays by sliding them along.";
}

void paint_w_view(cairo_t* cr, const Editor* editor)
{
  Rect line = draw_view(cr, editor->layout.panel[PANEL_W], "W", "The waves");
  draw_legend(cr, &line, "toward the nut", INK_VIOLET, LINE_DASHED);
  draw_legend(cr, &line, "toward the bridge", INK_VERDIGRIS, LINE_SOLID);
  flow_text(cr, &line, FONT_BODY, INK_FAINT, caption_of(editor), 0);

  const SlowMotion* model = &editor->playback.model;
  const bool is_slow = editor->playback.mode != PLAYBACK_OFF;
  const double* right = is_slow ? model->right : editor->waves.right;
  const double* left = is_slow ? model->left : editor->waves.left;
  const size_t count = is_slow ? model->nodes : SKETCH_POINTS;
  const double range = 1.15 * cg_max(cg_max(peak_of(right, count), peak_of(left, count)), 1e-3);

  const Rect box = editor->layout.waves;
  draw_string_grid(cr, box);
  draw_rule(cr, (Rect){box.x, box.y, 0, box.h}, INK_EDGE, 1);
  draw_rule(cr, (Rect){rect_right(box), box.y, 0, box.h}, INK_EDGE, 1);
  const double middle = rect_centre(box).y;
  paint_heading(cr, (Point){box.x - 20, middle}, INK_VIOLET, "−", BUTTON_TO_NUT);
  paint_heading(cr, (Point){rect_right(box) + 22, middle}, INK_VERDIGRIS, "+", BUTTON_TO_BRIDGE);
  const Curve rightward = curve_of(box, right, count, range);
  const Curve leftward = curve_of(box, left, count, range);
  paint_wave(cr, &rightward, INK_VERDIGRIS, LINE_SOLID, model->step);
  paint_wave(cr, &leftward, INK_VIOLET, LINE_DASHED, model->step);
}
