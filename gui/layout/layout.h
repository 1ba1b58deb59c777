// Where everything is, from the plugin, the page and the window's size alone.
//
// The editor is laid out in units of its own, on an area at least as large as the design. That is
// zoomed to the window, and whatever is left over in one direction stretches it. What is on another
// page has an empty rectangle.
#pragma once

#include "dsp/params/controls.h"
#include "gui/base/rect.h"
#include "gui/layout/buttons.h"

// In pixels at a scale factor of 1.
enum { DESIGN_WIDTH = 1200, DESIGN_HEIGHT = 720, SMALLEST_WIDTH = 1020, SMALLEST_HEIGHT = 612 };

enum { LOWEST_KEY = 21, HIGHEST_KEY = 108, LANE_COUNT = 2, MENU_ROW_HEIGHT = 23 };

// Between panels, and the height of a row of buttons.
enum { PANEL_GAP = 8, BUTTON_HEIGHT = 26 };

// Between a plot of the string and the edges of its panel.
enum { NUT_ROOM = 40, BRIDGE_ROOM = 44 };

typedef struct {
  CgKind kind;
  Page page;
  double zoom; // Pixels to a unit
  Rect window;
  Rect panel[PANEL_COUNT];
  Rect lane[LANE_COUNT]; // The K view's plots: nut to bridge, and +1 to -1
  Rect rail;             // Where the handles slide
  Rect waves;            // The W view's plot
  Rect partials;         // A column for each partial
  Rect keys;
  Rect button[BUTTON_COUNT];
  Rect control[CG_CONTROL_COUNT]; // Empty for one that has no widget
} Layout;

void layout_init(Layout* layout, CgKind kind, Page page, int pixels_wide, int pixels_high);

// Divides the K view between its two lanes. Shape gets more height than velocity, but two time
// slices share a scale and so must be equal.
void layout_lanes(Layout* layout, bool are_equal);

// The part of layout_init() that shares `area` among the groups and their controls.
void layout_controls(Layout* layout, Rect area);

// The same for the Save page.
void layout_save(Layout* layout, Rect area);

// The same for the Zones page. The keyboard must have its place.
void layout_zones(Layout* layout, Rect area);

// The same for the Learn and Files pages.
void layout_learn(Layout* layout, Rect area);
void layout_files(Layout* layout, Rect area);

// Lays a bar's buttons out in a row, in the middle of the area's height.
void layout_bar(Layout* layout, Bar bar, Rect area, bool is_at_right);

static inline bool layout_shows(const Layout* layout, Panel panel)
{
  return page_of_panel(panel) == PAGE_EVERY || page_of_panel(panel) == layout->page;
}

// The parts of a control.
Rect layout_name(const Layout* layout, CgControl control);
Rect layout_readout(const Layout* layout, CgControl control);
Rect layout_choice(const Layout* layout, CgControl control, int choice);
Rect layout_menu_box(const Layout* layout, CgControl control);

bool key_is_black(int key);
Rect layout_key(const Layout* layout, int key);

// A menu that opens from `anchor`: below it if it fits, or else above.
Rect layout_menu(const Layout* layout, Rect anchor, int columns, int lines);
Rect layout_menu_cell(Rect menu, int column, int line);

// Positions on the string are fractions of its length, from the bridge.
double x_of_position(const Layout* layout, double position);

// A lane shows heights from -1 at its bottom to +1 at its top.
double y_of_height(Rect lane, double height);
double height_of_y(Rect lane, double y);
