#include "gui/input/hit.h"

#include "gui/base/control_format.h"
#include "gui/layout/handles.h"
#include "gui/widgets/menu.h"

#include <math.h>

static Target hit_menu(const Editor* editor, Point point)
{
  for (int row = 0; row < editor->menu.rows; ++row) {
    if (rect_holds(menu_row_box(editor, row), point)) {
      return (Target){TARGET_MENU_ROW, row, 0};
    }
  }
  return NO_TARGET;
}

static Target hit_control(const Layout* layout, CgControl control, Point point)
{
  const Widget widget = widget_of(control);
  for (int i = 0; widget == WIDGET_LIST && i < choice_count(control); ++i) {
    if (rect_holds(layout_choice(layout, control, i), point)) {
      return (Target){TARGET_CHOICE, (int)control, i};
    }
  }
  const bool is_readout =
      widget == WIDGET_KNOB && rect_holds(layout_readout(layout, control), point);
  return (Target){is_readout ? TARGET_READOUT : TARGET_CONTROL, (int)control, 0};
}

// Black keys lie over white ones.
static Target hit_key(const Layout* layout, Point point)
{
  Target found = NO_TARGET;
  for (int key = LOWEST_KEY; key <= HIGHEST_KEY; ++key) {
    if (rect_holds(layout_key(layout, key), point) &&
        (found.kind == TARGET_NONE || key_is_black(key))) {
      found = (Target){TARGET_KEY, key, 0};
    }
  }
  return found;
}

static Target hit_handle(const Editor* editor, Point point)
{
  Target found = NO_TARGET;
  double nearest = INFINITY;
  for (Handle handle = 0; handle < HANDLE_COUNT; ++handle) {
    const Rect box = handle_box(&editor->layout, &editor->settings, handle);
    const double distance = fabs(point.x - rect_centre(box).x);
    if (handle_is_shown(&editor->layout, &editor->settings, handle) && distance < nearest &&
        rect_holds(box, point)) {
      nearest = distance;
      found = (Target){TARGET_HANDLE, (int)handle, 0};
    }
  }
  return found;
}

// A lane is widened, so that drawing may begin on the nut or the bridge.
static Target hit_k_view(const Editor* editor, Point point)
{
  Target found = hit_handle(editor, point);
  if (found.kind == TARGET_NONE && (!editor_can_draw(editor) || editor_awaits_drawing(editor))) {
    return (Target){TARGET_PANEL, PANEL_K, 0};
  }
  for (int lane = 0; found.kind == TARGET_NONE && lane < LANE_COUNT; ++lane) {
    if (rect_holds(rect_inset(editor->layout.lane[lane], -24, -4), point)) {
      found = (Target){TARGET_LANE, lane, 0};
    }
  }
  return found;
}

static Target hit_panel(const Editor* editor, Panel panel, Point point)
{
  const Layout* layout = &editor->layout;
  if (panel == PANEL_K) {
    return hit_k_view(editor, point);
  }
  if (panel == PANEL_KEYBOARD) {
    return hit_key(layout, point);
  }
  if (panel == PANEL_PARTIALS && rect_holds(layout->partials, point)) {
    const double across = (point.x - layout->partials.x) / layout->partials.w;
    return (Target){TARGET_PARTIAL, (int)(across * FORECAST_PARTIALS), 0};
  }
  return (Target){TARGET_PANEL, (int)panel, 0};
}

Target hit_test(const Editor* editor, Point point)
{
  const Layout* layout = &editor->layout;
  if (editor->menu.rows > 0) {
    return hit_menu(editor, point);
  }
  for (int button = 0; button < BUTTON_COUNT; ++button) {
    if (rect_holds(layout->button[button], point)) {
      return (Target){TARGET_BUTTON, button, 0};
    }
  }
  for (CgControl control = 0; control < CG_CONTROL_COUNT; ++control) {
    if (rect_holds(layout->control[control], point)) {
      return hit_control(layout, control, point);
    }
  }
  for (Panel panel = 0; panel < PANEL_COUNT; ++panel) {
    if (rect_holds(layout->panel[panel], point)) {
      return hit_panel(editor, panel, point);
    }
  }
  return NO_TARGET;
}
