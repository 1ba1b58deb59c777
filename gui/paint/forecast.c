// What the note will sound like: its partials, and the bridge filter that damps them.
#include "dsp/base/numbers.h"
#include "gui/layout/sound_plots.h"
#include "gui/paint/panels.h"
#include "gui/paint/plot.h"
#include "gui/state/tuning.h"

#include <math.h>
#include <stdio.h>

// A rule across the plot at `height`, from 0 to 1, named in the margin.
static void paint_mark(cairo_t* cr, Rect plot, double height, const char* name)
{
  const double y = rect_at(plot, 0, 1 - height).y;
  draw_rule(cr, (Rect){plot.x, y, plot.w, 0}, height > 0 ? INK_RAISED : INK_EDGE, 0.9);
  draw_text(cr, (Rect){plot.x - 36, y - 7, 31, 14}, ALIGN_RIGHT, FONT_SMALL, INK_FAINT, name);
}

static bool is_pointed_at(const Editor* editor, TargetKind kind, size_t partial)
{
  return target_is(editor->hover, kind, (int)partial);
}

// Shows that the whole column takes the pointer, even above a silent partial.
static void paint_column(cairo_t* cr, const Editor* editor, Rect plot, TargetKind kind)
{
  if (editor->hover.kind == kind && (size_t)editor->hover.index < editor->forecast.partial_count) {
    draw_rule(cr, partial_column(plot, (size_t)editor->hover.index), INK_EDGE, 0.6);
  }
}

// Such a bar keeps to the pointer. The last corrections are made when it is let go.
static bool is_held(const Editor* editor, size_t partial)
{
  return editor->sound_edit.is_moving_levels &&
         editor->sound_edit.levels.partials[partial].is_moved;
}

static void paint_levels(cairo_t* cr, const Editor* editor, Rect plot)
{
  paint_column(cr, editor, plot, TARGET_PARTIAL);
  paint_mark(cr, plot, 1, "0 dB");
  paint_mark(cr, plot, 0.5, "−30");
  paint_mark(cr, plot, 0, "−60");
  for (size_t k = 0; k < editor->forecast.partial_count; ++k) {
    Rect column = rect_inset(partial_column(plot, k), 1.1, 0);
    const double height =
        level_height(is_held(editor, k) ? editor->sound_edit.levels.partials[k].goal
                                        : editor->forecast.partials[k].level);
    const Rect bar = cut_bottom(&column, height * plot.h);
    if (height > 0) {
      const Ink ink = is_pointed_at(editor, TARGET_PARTIAL, k) ? INK_BONE : INK_BRASS;
      draw_rule(cr, bar, ink, 0.4 + 0.5 * height);
      draw_rule(cr, (Rect){bar.x, bar.y, bar.w, cg_min(bar.h, 2)}, INK_GUT, 1);
    } else {
      draw_rule(cr, (Rect){bar.x, bar.y - 1, bar.w, 2}, INK_RIM, 1);
    }
  }
}

// A partial too weak to hear is drawn faintly.
static void paint_decays(cairo_t* cr, const Editor* editor, Rect plot)
{
  paint_column(cr, editor, plot, TARGET_DECAY);
  paint_mark(cr, plot, decay_height(10), "10 s");
  paint_mark(cr, plot, decay_height(1), "1 s");
  paint_mark(cr, plot, decay_height(0.1), "0.1 s");
  for (size_t k = 0; k < editor->forecast.partial_count; ++k) {
    const ForecastPartial* partial = &editor->forecast.partials[k];
    const Point top = rect_at(partial_column(plot, k), 0.5, 1 - decay_height(partial->t60));
    const bool is_lit = is_pointed_at(editor, TARGET_DECAY, k);
    const Ink ink = is_lit ? INK_BONE : level_height(partial->level) > 0 ? INK_SOFT : INK_EDGE;
    draw_rule(cr, (Rect){top.x, top.y, 0, rect_bottom(plot) - top.y}, ink, 0.3);
    trace_circle(cr, top, is_lit ? 3.5 : 2);
    fill(cr, ink, 1);
  }
}

static void paint_plot_name(cairo_t* cr, Rect plot, Ink ink, const char* name, const char* hint)
{
  Rect line = {plot.x, plot.y - 17, plot.w, 14};
  flow_text(cr, &line, FONT_SMALL, ink, name, 6);
  draw_text(cr, line, ALIGN_RIGHT, FONT_SMALL, INK_FAINT, hint);
}

void paint_partials(cairo_t* cr, const Editor* editor)
{
  const Excitation excitation = editor_excitation(editor);
  char text[96];
  if (excitation == EXCITATION_INPUT) {
    snprintf(text, sizeof text, "of %s, for a click", key_label(editor, editor->last_key).text);
  } else {
    snprintf(text, sizeof text, "of %s at velocity %d", key_label(editor, editor->last_key).text,
             editor->last_velocity);
  }
  Rect line = draw_view(cr, editor->layout.panel[PANEL_PARTIALS], NULL, "The sound");
  flow_text(cr, &line, FONT_BODY, INK_FAINT, text, 0);

  const Rect levels = level_plot(&editor->layout);
  const Rect decays = decay_plot(&editor->layout);
  for (size_t k = 0; k <= FORECAST_PARTIALS; k += 8) {
    const Point foot = rect_at(partial_column(decays, k ? k - 1 : 0), 0.5, 1);
    snprintf(text, sizeof text, "%zu", k ? k : 1);
    draw_text(cr, (Rect){foot.x - 10, foot.y + 3, 20, 14}, ALIGN_CENTRE, FONT_SMALL, INK_FAINT,
              text);
  }
  paint_plot_name(cr, levels, INK_BRASS, "partials",
                  editor_can_draw(editor) ? "drag the bars" : "");
  paint_plot_name(cr, decays, INK_SOFT,
                  excitation == EXCITATION_BOW ? "time to fade, bow lifted" : "time to fade",
                  "drag the dots");
  paint_levels(cr, editor, levels);
  paint_decays(cr, editor, decays);
}

void paint_bridge_filter(cairo_t* cr, const Editor* editor)
{
  const Forecast* forecast = &editor->forecast;
  Rect plot = editor->layout.panel[PANEL_BRIDGE];
  const Rect line = draw_view(cr, plot, NULL, "The bridge");
  char text[64];
  const bool has_h = (int)editor->settings.value[CG_BRIDGE] == CG_BRIDGE_THREE_TAP;
  const int used = snprintf(text, sizeof text, "g = %.4f", forecast->g);
  if (has_h) {
    snprintf(text + used, sizeof text - (size_t)used, "    h = %.3f", forecast->h);
  }
  draw_text(cr, line, ALIGN_RIGHT, FONT_BODY, INK_SOFT, text);

  cut_top(&plot, 36);
  Rect legend = rect_inset(cut_bottom(&plot, 24), 12, 0);
  cut_bottom(&plot, 16);
  plot.x = editor->layout.partials.x;
  plot.w = editor->layout.partials.w;
  paint_mark(cr, plot, 1, "1");
  paint_mark(cr, plot, 0.5, "0.5");
  paint_mark(cr, plot, 0, "0");
  const Rect axis = {plot.x, rect_bottom(plot) + 3, plot.w, 14};
  draw_text(cr, axis, ALIGN_LEFT, FONT_SMALL, INK_FAINT, "0");
  draw_text(cr, axis, ALIGN_CENTRE, FONT_SMALL, INK_FAINT, "12");
  draw_text(cr, axis, ALIGN_RIGHT, FONT_SMALL, INK_FAINT, "24 kHz");
  draw_legend(cr, &legend, "with damping", INK_SOFT, LINE_DOTTED);
  draw_legend(cr, &legend, "reflected", INK_BRASS, LINE_SOLID);
  if (forecast->string_number > 0) {
    snprintf(text, sizeof text, "string %zu", forecast->string_number);
    draw_text(cr, legend, ALIGN_LEFT, FONT_LABEL, INK_FAINT, text);
  }

  plot.h *= 2; // A curve has 0 in the middle of its box
  const Curve bridge = curve_of(plot, forecast->bridge, FORECAST_CURVE_POINTS, 1);
  const Curve trip = curve_of(plot, forecast->trip, FORECAST_CURVE_POINTS, 1);
  shade_curve(cr, &bridge, INK_BRASS, 0.1);
  draw_curve(cr, &trip, INK_SOFT, 1.4, LINE_DOTTED);
  draw_curve(cr, &bridge, INK_BRASS, 1.8, LINE_SOLID);
}
