// The cards of the chosen zone and of its string.
#include "dsp/base/numbers.h"
#include "gui/layout/zone_page.h"
#include "gui/paint/panels.h"
#include "gui/state/zone_edit.h"

#include <stdio.h>

static void paint_zone_knob(cairo_t* cr, const Editor* editor, ZoneKnob knob)
{
  const ZoneKnobInfo* info = &zone_knobs[knob];
  const ZoneChoice* choice = &editor->zone_choice;
  const CgZone* zone = zone_chosen(editor);
  const Rect cell = layout_zone_knob(&editor->layout, knob);
  const bool is_hot =
      zone && target_is_of_zone_knob(editor->hover) && editor->hover.index == (int)knob;
  const double value = zone ? zone_knob_clamp(knob, zone_knob_value(choice, knob)) : info->initial;
  Rect lines = rect_inset(cell, 1, 0);
  draw_text(cr, cut_top(&lines, 16), ALIGN_CENTRE, FONT_LABEL, is_hot ? INK_BONE : INK_SOFT,
            info->name);
  paint_knob(cr, rect_at(cell, 0.5, 0.53),
             (value - info->minimum) / (info->maximum - info->minimum), is_hot);
  paint_readout(cr, editor, target_of(TARGET_ZONE_READOUT, (int)knob),
                layout_zone_readout(&editor->layout, knob),
                zone ? zone_knob_label(choice, knob).text : "");
  if (!zone || why_zone_knob_inactive(editor->layout.kind, &editor->settings, zone, knob)) {
    draw_rule(cr, cell, INK_CARD, 0.62);
  }
}

void paint_zone_cards(cairo_t* cr, const Editor* editor)
{
  for (int row = 0; row < 2; ++row) {
    Rect card = layout_zone_card(&editor->layout, row);
    draw_card(cr, card, INK_CARD);
    paint_spine(cr, cut_left(&card, SPINE_WIDTH), row ? "String" : "Zone");
  }
  for (ZoneKnob knob = 0; knob < ZONE_KNOB_COUNT; ++knob) {
    paint_zone_knob(cr, editor, knob);
  }
  const Zones* zones = editor->zones.held;
  const ZoneEntry* chosen = zones_at(zones, editor->zone_choice.place);
  char number[32] = "none";
  if (chosen) {
    snprintf(number, sizeof number, "%d of %d", (int)(chosen - zones->entries) + 1,
             (int)zones->count);
  }
  draw_text(cr, layout_zone_number(&editor->layout), ALIGN_CENTRE, FONT_VALUE,
            chosen ? INK_BONE : INK_FAINT, number);
}
