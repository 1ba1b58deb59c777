#include "gui/layout/layout.h"

#include "dsp/base/numbers.h"

#include <math.h>

enum {
  MARGIN = 12,
  MENU_PADDING = 5,
  MENU_COLUMN_WIDTH = 166,
};

// A bar at the right of `area` is laid out from the left, then moved over.
void layout_bar(Layout* layout, Bar bar, Rect area, bool is_at_right)
{
  Rect room = rect_inset(area, 0, (area.h - BUTTON_HEIGHT) / 2);
  for (Button b = 0; b < BUTTON_COUNT; ++b) {
    if (buttons[b].bar == bar) {
      cut_left(&room, buttons[b].starts_run && room.x > area.x ? PANEL_GAP : 0);
      layout->button[b] = cut_left(&room, buttons[b].width);
    }
  }
  for (Button b = 0; is_at_right && b < BUTTON_COUNT; ++b) {
    layout->button[b].x += buttons[b].bar == bar ? room.w : 0;
  }
}

static Rect between_ends(Rect panel)
{
  cut_left(&panel, NUT_ROOM);
  cut_right(&panel, BRIDGE_ROOM);
  return panel;
}

void layout_lanes(Layout* layout, bool are_equal)
{
  enum { RAIL_ROOM = 22 };
  Rect plots = between_ends(layout->panel[PANEL_K]);
  cut_top(&plots, 30);
  cut_bottom(&plots, 7);
  layout->lane[1] = cut_bottom(&plots, round((are_equal ? 0.5 : 0.32) * (plots.h - RAIL_ROOM)));
  layout->rail = rect_inset(cut_bottom(&plots, RAIL_ROOM), 0, 2);
  layout->lane[0] = plots;
}

static void place_stage(Layout* layout, Rect area)
{
  Rect* panel = layout->panel;
  panel[PANEL_TOOLBAR] = cut_top(&area, BUTTON_HEIGHT);
  cut_top(&area, PANEL_GAP - 2);
  panel[PANEL_W] = cut_bottom(&area, round(0.27 * area.h));
  panel[PANEL_TRANSFORM] = cut_bottom(&area, BUTTON_HEIGHT + 10);
  panel[PANEL_K] = area;
  layout_bar(layout, BAR_TOOLS, panel[PANEL_TOOLBAR], false);
  layout_bar(layout, BAR_VIEWS, panel[PANEL_TOOLBAR], true);
  layout_bar(layout, BAR_MOTION, panel[PANEL_TRANSFORM], true);

  layout_lanes(layout, false);

  layout->waves = rect_inset(between_ends(panel[PANEL_W]), 0, 7);
  cut_top(&layout->waves, 21);
}

static void place_forecast(Layout* layout, Rect area)
{
  layout->panel[PANEL_BRIDGE] = cut_bottom(&area, round(0.35 * area.h));
  cut_bottom(&area, PANEL_GAP);
  layout->panel[PANEL_PARTIALS] = area;
  cut_top(&area, 36);
  cut_left(&area, 38);
  cut_right(&area, 12);
  cut_bottom(&area, 22);
  layout->partials = area;
}

static void place_header(Layout* layout, Rect area)
{
  enum { TITLE_ROOM = 330 }; // For the wordmark, and the motto or the bypass badge
  layout->panel[PANEL_HEADER] = area;
  cut_left(&area, TITLE_ROOM);
  layout_bar(layout, BAR_PRESETS, area, false);
  layout_bar(layout, BAR_TUNING, area, true);
}

static void place_footer(Layout* layout, Rect area)
{
  layout->panel[PANEL_STAGE] = cut_right(&area, 420);
  layout_bar(layout, BAR_STAGE, layout->panel[PANEL_STAGE], true);
  cut_right(&area, PANEL_GAP);
  layout->panel[PANEL_STATUS] = area;
}

static void place_tabs_and_keys(Layout* layout, Rect area)
{
  layout->panel[PANEL_TABS] = cut_left(&area, 400);
  layout_bar(layout, BAR_TABS, layout->panel[PANEL_TABS], false);
  layout_bar(layout, BAR_KEYS, layout->panel[PANEL_TABS], true);
  cut_left(&area, PANEL_GAP);
  layout->panel[PANEL_KEYBOARD] = area;
  layout->keys = area;
}

static void (*const place_page[PAGE_COUNT])(Layout*, Rect) = {
    [PAGE_CONTROLS] = layout_controls, [PAGE_ZONES] = layout_zones, [PAGE_LEARN] = layout_learn,
    [PAGE_SAVE] = layout_save,         [PAGE_FILES] = layout_files,
};

void layout_init(Layout* layout, CgKind kind, Page page, int pixels_wide, int pixels_high)
{
  const double wide = cg_max(pixels_wide, 1);
  const double high = cg_max(pixels_high, 1);
  const double zoom = cg_min(wide / DESIGN_WIDTH, high / DESIGN_HEIGHT);
  *layout = (Layout){
      .kind = kind, .page = page, .zoom = zoom, .window = {0, 0, wide / zoom, high / zoom}};

  Rect area = rect_inset(layout->window, MARGIN, 0);
  place_header(layout, cut_top(&area, 42));
  cut_bottom(&area, PANEL_GAP);
  place_footer(layout, cut_bottom(&area, 36));
  cut_bottom(&area, PANEL_GAP);
  const Rect page_area = cut_bottom(&area, 182);
  cut_bottom(&area, PANEL_GAP - 2);
  place_tabs_and_keys(layout, cut_bottom(&area, 34));
  place_page[page](layout, page_area);
  cut_bottom(&area, PANEL_GAP);
  place_forecast(layout, cut_right(&area, round(0.235 * area.w)));
  cut_right(&area, PANEL_GAP);
  place_stage(layout, area);
}

bool key_is_black(int key)
{
  const int degree = key % 12;
  return degree < 5 ? degree % 2 == 1 : degree % 2 == 0;
}

static int white_keys_below(int key)
{
  int count = 0;
  for (int k = LOWEST_KEY; k < key; ++k) {
    count += !key_is_black(k);
  }
  return count;
}

Rect layout_key(const Layout* layout, int key)
{
  const Rect keys = layout->keys;
  const double w = keys.w / white_keys_below(HIGHEST_KEY + 1);
  const double x = keys.x + w * white_keys_below(key);
  return key_is_black(key) ? (Rect){x - 0.32 * w, keys.y, 0.64 * w, 0.6 * keys.h}
                           : (Rect){x, keys.y, w, keys.h};
}

Rect layout_menu(const Layout* layout, Rect anchor, int columns, int lines)
{
  const double w = columns * MENU_COLUMN_WIDTH + 2 * MENU_PADDING;
  const double h = lines * MENU_ROW_HEIGHT + 2 * MENU_PADDING;
  const double below = rect_bottom(anchor) + 3;
  return (Rect){cg_min(anchor.x, layout->window.w - MARGIN - w),
                below + h < layout->window.h ? below : cg_max(anchor.y - 3 - h, 0), w, h};
}

Rect layout_menu_cell(Rect menu, int column, int line)
{
  return (Rect){menu.x + MENU_PADDING + column * MENU_COLUMN_WIDTH,
                menu.y + MENU_PADDING + line * MENU_ROW_HEIGHT, MENU_COLUMN_WIDTH, MENU_ROW_HEIGHT};
}

double x_of_position(const Layout* layout, double position)
{
  return rect_right(layout->rail) - position * layout->rail.w;
}

double y_of_height(Rect lane, double height)
{
  return lane.y + 0.5 * (1 - height) * lane.h;
}

double height_of_y(Rect lane, double y)
{
  return 1 - 2 * (y - lane.y) / lane.h;
}
