#include "gui/layout/zone_page.h"

#include "dsp/base/numbers.h"

#include <math.h>

enum { GAP = 6, SPINE = 28, BUTTONS_WIDTH = 144, KNOBS_IN_ROW = ZONE_KNOB_COUNT / 2 };

Rect layout_zone_card(const Layout* layout, int row)
{
  Rect area = layout->panel[PANEL_ZONE];
  return (row ? cut_bottom : cut_top)(&area, (area.h - GAP) / 2);
}

// Each card has two lines of buttons.
static Rect button_line(const Layout* layout, int row, int line)
{
  const Rect card = layout_zone_card(layout, row);
  const double top = rect_centre(card).y + (line ? GAP / 2.0 : -GAP / 2.0 - BUTTON_HEIGHT);
  return (Rect){card.x + SPINE, top, BUTTONS_WIDTH, BUTTON_HEIGHT};
}

// The map's keys lie under the keyboard's.
void layout_zones(Layout* layout, Rect area)
{
  layout->panel[PANEL_ZONE_MAP] = cut_right(&area, layout->keys.w);
  cut_right(&area, PANEL_GAP);
  layout->panel[PANEL_ZONE] = area;
  layout_bar(layout, BAR_ZONE_STEPS, button_line(layout, 0, 0), false);
  layout->button[BUTTON_NEXT_ZONE].x +=
      rect_right(button_line(layout, 0, 0)) - rect_right(layout->button[BUTTON_NEXT_ZONE]);
  layout_bar(layout, BAR_ZONES, button_line(layout, 0, 1), false);
  layout_bar(layout, BAR_STRING_CHOICE, button_line(layout, 1, 0), false);
  layout_bar(layout, BAR_STRINGS, button_line(layout, 1, 1), false);
}

Rect layout_zone_knob(const Layout* layout, ZoneKnob knob)
{
  Rect room = rect_inset(layout_zone_card(layout, (int)knob / KNOBS_IN_ROW), 4, 5);
  cut_left(&room, SPINE + BUTTONS_WIDTH);
  const double width = floor(room.w / KNOBS_IN_ROW);
  return (Rect){room.x + (knob % KNOBS_IN_ROW) * width, room.y, width, room.h};
}

Rect layout_zone_readout(const Layout* layout, ZoneKnob knob)
{
  Rect cell = layout_zone_knob(layout, knob);
  return cut_bottom(&cell, 16);
}

Rect layout_zone_number(const Layout* layout)
{
  return rect_inset(button_line(layout, 0, 0), layout->button[BUTTON_NEXT_ZONE].w + 4, 0);
}

Rect layout_zone_plot(const Layout* layout)
{
  return rect_inset(layout->panel[PANEL_ZONE_MAP], 0, 9);
}

Point point_of_place(const Layout* layout, ZonePlace place)
{
  const Rect plot = layout_zone_plot(layout);
  const double x = place.key < LOWEST_KEY    ? plot.x
                   : place.key > HIGHEST_KEY ? rect_right(plot)
                                             : rect_centre(layout_key(layout, place.key)).x;
  return (Point){x, plot.y + plot.h * (127 - place.velocity) / 126};
}

ZonePlace place_of_point(const Layout* layout, Point point)
{
  const Rect plot = layout_zone_plot(layout);
  int key = LOWEST_KEY;
  while (key < HIGHEST_KEY && 2 * point.x > rect_centre(layout_key(layout, key)).x +
                                                rect_centre(layout_key(layout, key + 1)).x) {
    ++key;
  }
  return (ZonePlace){key, (int)lround(cg_clamp(127 - 126 * (point.y - plot.y) / plot.h, 1, 127))};
}
