// Where everything is, from the plugin and the window's size alone.
//
// The editor is laid out in units of its own, on a page at least as large as the design. The page
// is zoomed to the window, and whatever is left over in one direction stretches it.
#pragma once

#include "dsp/params/controls.h"
#include "gui/base/rect.h"
#include "gui/layout/buttons.h"

// In pixels at a scale factor of 1.
enum { DESIGN_WIDTH = 1200, DESIGN_HEIGHT = 680, SMALLEST_WIDTH = 1020, SMALLEST_HEIGHT = 578 };

enum { LOWEST_KEY = 36, HIGHEST_KEY = 84, LANE_COUNT = 2, MENU_ROW_HEIGHT = 23 };

// Between a plot of the string and the edges of its panel.
enum { NUT_ROOM = 40, BRIDGE_ROOM = 44 };

// K is the view of the string's displacement, and W that of its travelling waves.
// Panels never overlap, and each is redrawn on its own.
typedef enum {
  PANEL_HEADER,
  PANEL_TOOLBAR,
  PANEL_K,
  PANEL_TRANSFORM,
  PANEL_W,
  PANEL_PARTIALS,
  PANEL_BRIDGE,
  PANEL_STATUS,
  PANEL_KEYBOARD,
  PANEL_FIRST_GROUP,
  PANEL_COUNT = PANEL_FIRST_GROUP + CG_GROUP_COUNT
} Panel;

typedef struct {
  CgKind kind;
  double zoom; // Pixels to a unit
  Rect page;
  Rect panel[PANEL_COUNT];
  Rect lane[LANE_COUNT]; // The K view's plots: nut to bridge, and +1 to -1
  Rect rail;             // Where the handles slide
  Rect waves;            // The W view's plot
  Rect partials;         // A column for each partial
  Rect keys;
  Rect button[BUTTON_COUNT];
  Rect control[CG_CONTROL_COUNT]; // Empty for one that has no widget
} Layout;

void layout_init(Layout* layout, CgKind kind, int pixels_wide, int pixels_high);

// Divides the K view between its two lanes. Shape gets more height than velocity, but two time
// slices share a scale and so must be equal.
void layout_lanes(Layout* layout, bool are_equal);

// The part of layout_init() that shares `area` among the groups and their controls.
void layout_controls(Layout* layout, Rect area);

Panel panel_of_button(Button button);
Panel panel_of_control(CgControl control);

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
