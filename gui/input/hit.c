#include "gui/input/hit.h"

#include "gui/base/control_format.h"
#include "gui/input/files_gesture.h"
#include "gui/input/learn_gesture.h"
#include "gui/input/save_gesture.h"
#include "gui/input/zone_input.h"
#include "gui/layout/handles.h"
#include "gui/layout/sound_plots.h"
#include "gui/widgets/menu.h"

#include <math.h>

static Target hit_menu(const Editor* editor, Point point)
{
  for (int row = 0; row < editor->menu.rows; ++row) {
    if (rect_holds(menu_row_box(editor, row), point)) {
      return target_of(TARGET_MENU_ROW, row);
    }
  }
  return NO_TARGET;
}

static Target hit_control(const Layout* layout, CgControl control, Point point)
{
  const Widget widget = widget_of(control);
  for (int i = 0; widget == WIDGET_LIST && i < choice_count(control); ++i) {
    if (rect_holds(layout_choice(layout, control, i), point)) {
      return (Target){.kind = TARGET_CHOICE, .index = (int)control, .choice = i};
    }
  }
  const bool is_readout =
      widget == WIDGET_KNOB && rect_holds(layout_readout(layout, control), point);
  return target_of(is_readout ? TARGET_READOUT : TARGET_CONTROL, (int)control);
}

// Black keys lie over white ones.
static Target hit_key(const Editor* editor, Point point)
{
  const Layout* layout = &editor->layout;
  Target found = NO_TARGET;
  for (int key = LOWEST_KEY; key <= HIGHEST_KEY; ++key) {
    if (rect_holds(layout_key(layout, key), point) &&
        (found.kind == TARGET_NONE || key_is_black(key))) {
      found = target_of(TARGET_KEY, key);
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
      found = target_of(TARGET_HANDLE, (int)handle);
    }
  }
  return found;
}

// A lane is widened, so that drawing may begin on the nut or the bridge.
static Target hit_k_view(const Editor* editor, Point point)
{
  Target found = hit_handle(editor, point);
  if (found.kind == TARGET_NONE && (!editor_can_draw(editor) || editor_awaits_drawing(editor))) {
    return found;
  }
  for (int lane = 0; found.kind == TARGET_NONE && lane < LANE_COUNT; ++lane) {
    if (rect_holds(rect_inset(editor->layout.lane[lane], -24, -4), point)) {
      found = target_of(TARGET_LANE, lane);
    }
  }
  return found;
}

// A partial has its whole column, and the margins beside the plots go to the first and the last.
static Target hit_partial(const Editor* editor, Point point)
{
  const Rect area = editor->layout.partials;
  const bool is_decay = point.y > decay_plot(&editor->layout).y - 10;
  return rect_holds(rect_inset(area, -10, -6), point)
             ? target_of(is_decay ? TARGET_DECAY : TARGET_PARTIAL, (int)partial_at(area, point.x))
             : NO_TARGET;
}

static Target (*const hits[PANEL_COUNT])(const Editor*, Point) = {
#define PANEL(id, page, paint, hit, help) hit,
#include "gui/layout/panels.def"
#undef PANEL
};

static Target hit_within(const Editor* editor, Panel panel, Point point)
{
  const Layout* layout = &editor->layout;
  for (int button = 0; button < BUTTON_COUNT; ++button) {
    if (rect_holds(layout->button[button], point)) {
      return target_of(TARGET_BUTTON, button);
    }
  }
  for (CgControl control = 0; control < CG_CONTROL_COUNT; ++control) {
    if (rect_holds(layout->control[control], point)) {
      return hit_control(layout, control, point);
    }
  }
  const Target part = hits[panel] ? hits[panel](editor, point) : NO_TARGET;
  return part.kind == TARGET_NONE ? target_of(TARGET_PANEL, (int)panel) : part;
}

Target hit_test(const Editor* editor, Point point)
{
  if (editor->menu.rows > 0) {
    return hit_menu(editor, point);
  }
  for (Panel panel = 0; panel < PANEL_COUNT; ++panel) {
    if (rect_holds(editor->layout.panel[panel], point)) {
      Target target = hit_within(editor, panel, point);
      target.panel = panel;
      return target;
    }
  }
  return NO_TARGET;
}
