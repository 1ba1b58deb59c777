// What a player watches on stage: the voices, the level and the clip light.
#include "gui/paint/panels.h"

#include <math.h>
#include <stdio.h>

static const double loud_db = -6.0;

static double x_of_level(Rect bar, double db)
{
  return bar.x + bar.w * (db - METER_FLOOR_DB) / (METER_TOP_DB - METER_FLOOR_DB);
}

static void paint_bar(cairo_t* cr, Rect bar, double db)
{
  const double edges[] = {METER_FLOOR_DB, loud_db, 0.0, METER_TOP_DB};
  static const Ink inks[] = {INK_VERDIGRIS, INK_BRASS, INK_CORAL};
  draw_rule(cr, bar, INK_RAISED, 1);
  for (size_t i = 0; i < sizeof inks / sizeof *inks && db > edges[i]; ++i) {
    const double x = x_of_level(bar, edges[i]);
    draw_rule(cr, (Rect){x, bar.y, x_of_level(bar, fmin(db, edges[i + 1])) - x, bar.h}, inks[i], 1);
  }
}

static void paint_meter(cairo_t* cr, const Meter* meter, Rect box)
{
  static const struct {
    double db;
    const char* label;
  } marks[] = {{-48, "−48"}, {-36, "−36"}, {-24, "−24"}, {-12, "−12"}, {0, "0"}};
  cut_top(&box, 5);
  for (int side = 0; side < 2; ++side) {
    paint_bar(cr, cut_top(&box, 6), METER_FLOOR_DB + meter->height[side]);
    cut_top(&box, 2);
  }
  for (size_t i = 0; i < sizeof marks / sizeof *marks; ++i) {
    const double x = x_of_level(box, marks[i].db);
    draw_rule(cr, (Rect){x, box.y - 16, 0, 14}, INK_GROUND, 1);
    draw_text(cr, (Rect){x - 14, box.y, 28, 12}, ALIGN_CENTRE, FONT_SMALL, INK_FAINT,
              marks[i].label);
  }
}

void paint_stage(cairo_t* cr, const Editor* editor)
{
  const unsigned voices = editor->live.scope.voices;
  Rect box = editor->layout.panel[PANEL_STAGE];
  box.w = editor->layout.button[BUTTON_PEAK].x - PANEL_GAP - box.x;
  char count[16];
  snprintf(count, sizeof count, "%u", voices);
  draw_text(cr, cut_left(&box, 30), ALIGN_RIGHT, FONT_VALUE, voices ? INK_BONE : INK_FAINT, count);
  cut_left(&box, 5);
  draw_text(cr, cut_left(&box, 45), ALIGN_LEFT, FONT_LABEL, INK_FAINT,
            voices == 1 ? "voice" : "voices");
  paint_meter(cr, &editor->live.meter, box);
}

void paint_peak(cairo_t* cr, const Editor* editor, Rect box)
{
  const Meter* meter = &editor->live.meter;
  const bool has_clipped = meter_has_clipped(meter);
  const long tenths = lround(10 * fabs(METER_FLOOR_DB + meter->highest));
  char text[32] = "peak";
  if (meter->highest > 0) {
    snprintf(text, sizeof text, "%s%ld.%ld dB", has_clipped ? "+" : "−", tenths / 10, tenths % 10);
  }
  if (has_clipped) {
    fill_rounded(cr, rect_inset(box, 2, 2), 4, INK_CORAL);
  }
  draw_text(cr, rect_inset(box, 4, 0), ALIGN_CENTRE, FONT_LABEL, has_clipped ? INK_WELL : INK_SOFT,
            text);
}
