#include "gui/input/control_gesture.h"

#include "dsp/base/numbers.h"
#include "gui/base/control_format.h"
#include "gui/layout/handles.h"
#include "gui/state/update.h"
#include "gui/widgets/menu.h"
#include "gui/widgets/value_entry.h"

static const double knob_drag_length = 200; // For the whole range
static const double notch_travel = 0.02;

static bool press_control(Editor* editor, Press press)
{
  const Target target = press.target;
  const CgControl control = control_of_target(target);
  if (target.kind == TARGET_CHOICE) {
    editor_set_control(editor, control, (float)target.choice);
  } else if (target.kind == TARGET_READOUT) {
    value_entry_open(editor, target);
  } else if (widget_of(control) == WIDGET_MENU) {
    menu_open(editor, MENU_CHOICES, control);
  } else if (widget_of(control) == WIDGET_KNOB && press.is_double) {
    editor_set_control(editor, control, cg_controls[control].initial);
  } else if (widget_of(control) == WIDGET_KNOB) {
    const float value = editor->settings.value[control];
    editor->drag.amount = target.kind == TARGET_HANDLE ? value : travel_of_value(control, value);
    host_link_touch(&editor->link, control, true);
    return true;
  }
  return false;
}

static void drag_control(Editor* editor, Point point, double share)
{
  Drag* drag = &editor->drag;
  const CgControl control = control_of_target(drag->target);
  const double dx = share * (point.x - drag->last.x);
  const double dy = share * (point.y - drag->last.y);
  if (drag->target.kind == TARGET_HANDLE) {
    drag->amount += handle_change(&editor->layout, (Handle)drag->target.index, dx);
    editor_move_control(editor, control, (float)drag->amount);
  } else if (dy != 0) {
    drag->amount = cg_clamp(drag->amount - dy / knob_drag_length, 0, 1);
    editor_move_control(editor, control, value_of_travel(control, drag->amount));
  }
}

static void release_control(Editor* editor, Target target)
{
  host_link_touch(&editor->link, control_of_target(target), false);
}

static void scroll_control(Editor* editor, Target target, double notches, double share)
{
  const CgControl control = control_of_target(target);
  const float value = editor->settings.value[control];
  if (cg_control_is_stepped(control)) {
    // Lists and menus run downward.
    const double steps =
        gesture_whole_notches(editor, widget_of(control) == WIDGET_KNOB ? notches : -notches);
    editor_set_control(editor, control, value + (float)steps);
  } else {
    const double travel = travel_of_value(control, value) + notches * notch_travel * share;
    editor_set_control(editor, control, value_of_travel(control, travel));
  }
}

const Gesture control_gesture = {press_control, drag_control, release_control, scroll_control};
