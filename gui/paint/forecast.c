// What the note will sound like: its partials, and the bridge filter that damps them.
#include "dsp/base/numbers.h"
#include "gui/model/captions.h"
#include "gui/paint/panels.h"
#include "gui/paint/plot.h"
#include "gui/state/tuning.h"

#include <math.h>
#include <stdio.h>

enum { LEVEL_SPAN_DB = 60, CAPTION_HEIGHT = 18 };

// The decay plot runs over three decades, from here.
static const double shortest_decay = 0.06;

// A rule across the plot at `height`, from 0 to 1, named in the margin.
static void paint_mark(cairo_t* cr, Rect plot, double height, const char* name)
{
  const double y = rect_at(plot, 0, 1 - height).y;
  draw_rule(cr, (Rect){plot.x, y, plot.w, 0}, height > 0 ? INK_RAISED : INK_EDGE, 0.9);
  draw_text(cr, (Rect){plot.x - 36, y - 7, 31, 14}, ALIGN_RIGHT, FONT_SMALL, INK_FAINT, name);
}

static Rect column_of(Rect plot, size_t partial)
{
  const double w = plot.w / FORECAST_PARTIALS;
  return (Rect){plot.x + w * (double)partial, plot.y, w, plot.h};
}

static double level_height(const ForecastPartial* partial)
{
  return cg_clamp(1 + partial->level / LEVEL_SPAN_DB, 0, 1);
}

static double decay_height(double seconds)
{
  return fmin(fmax(log10(seconds / shortest_decay) / 3, 0), 1);
}

static Ink partial_ink(const Editor* editor, size_t partial, Ink usual)
{
  return target_is(editor->hover, TARGET_PARTIAL, (int)partial) ? INK_BONE : usual;
}

static void paint_levels(cairo_t* cr, const Editor* editor, Rect plot)
{
  paint_mark(cr, plot, 1, "0 dB");
  paint_mark(cr, plot, 0.5, "−30");
  paint_mark(cr, plot, 0, "−60");
  for (size_t k = 0; k < editor->forecast.partial_count; ++k) {
    Rect column = rect_inset(column_of(plot, k), 1.1, 0);
    const double height = level_height(&editor->forecast.partials[k]);
    const Rect bar = cut_bottom(&column, height * plot.h);
    if (height > 0) {
      draw_rule(cr, bar, partial_ink(editor, k, INK_BRASS), 0.4 + 0.5 * height);
      draw_rule(cr, (Rect){bar.x, bar.y, bar.w, cg_min(bar.h, 2)}, INK_GUT, 1);
    }
  }
}

// A partial too weak to hear is drawn faintly.
static void paint_decays(cairo_t* cr, const Editor* editor, Rect plot)
{
  paint_mark(cr, plot, decay_height(10), "10 s");
  paint_mark(cr, plot, decay_height(1), "1 s");
  paint_mark(cr, plot, decay_height(0.1), "0.1 s");
  for (size_t k = 0; k < editor->forecast.partial_count; ++k) {
    const ForecastPartial* partial = &editor->forecast.partials[k];
    const Point top = rect_at(column_of(plot, k), 0.5, 1 - decay_height(partial->t60));
    const Ink ink = partial_ink(editor, k, level_height(partial) > 0 ? INK_SOFT : INK_EDGE);
    draw_rule(cr, (Rect){top.x, top.y, 0, rect_bottom(plot) - top.y}, ink, 0.3);
    trace_circle(cr, top, 2);
    fill(cr, ink, 1);
  }
}

void paint_partials(cairo_t* cr, const Editor* editor)
{
  char text[64];
  snprintf(text, sizeof text, "partials of %s%s", key_label(editor, editor->last_key).text,
           excitation_captions[editor_excitation(editor)].partials);
  Rect line = draw_view(cr, editor->layout.panel[PANEL_PARTIALS], NULL, "The sound");
  flow_text(cr, &line, FONT_BODY, INK_FAINT, text, 0);
  const Rect panel = editor->layout.panel[PANEL_PARTIALS];
  draw_text(
      cr, (Rect){panel.x + 12, panel.y + 24, panel.w - 24, 13}, ALIGN_LEFT, FONT_SMALL, INK_CORAL,
      omitted_from_forecast(editor->layout.kind, &editor->settings, editor->zones.held != NULL)
          .text);

  Rect plot = editor->layout.partials;
  for (size_t k = 0; k <= FORECAST_PARTIALS; k += 8) {
    const Point foot = rect_at(column_of(plot, k ? k - 1 : 0), 0.5, 1);
    snprintf(text, sizeof text, "%zu", k ? k : 1);
    draw_text(cr, (Rect){foot.x - 10, foot.y + 3, 20, 14}, ALIGN_CENTRE, FONT_SMALL, INK_FAINT,
              text);
  }
  draw_text(cr, cut_top(&plot, CAPTION_HEIGHT - 2), ALIGN_RIGHT, FONT_SMALL, INK_BRASS, "level");
  paint_decays(cr, editor, cut_bottom(&plot, round(0.33 * plot.h)));
  draw_text(cr, cut_bottom(&plot, CAPTION_HEIGHT - 4), ALIGN_RIGHT, FONT_SMALL, INK_SOFT,
            "time to fade");
  cut_bottom(&plot, 6);
  paint_levels(cr, editor, plot);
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

  plot.h *= 2; // A curve has 0 in the middle of its box
  const Curve bridge = curve_of(plot, forecast->bridge, FORECAST_CURVE_POINTS, 1);
  const Curve trip = curve_of(plot, forecast->trip, FORECAST_CURVE_POINTS, 1);
  shade_curve(cr, &bridge, INK_BRASS, 0.1);
  draw_curve(cr, &trip, INK_SOFT, 1.4, LINE_DOTTED);
  draw_curve(cr, &bridge, INK_BRASS, 1.8, LINE_SOLID);
}
