#include "gui/input/input.h"

#include "gui/base/control_format.h"
#include "gui/input/actions.h"
#include "gui/input/control_gesture.h"
#include "gui/input/decay_gesture.h"
#include "gui/input/files_gesture.h"
#include "gui/input/hit.h"
#include "gui/input/key_gesture.h"
#include "gui/input/learn_gesture.h"
#include "gui/input/level_gesture.h"
#include "gui/input/save_gesture.h"
#include "gui/input/stroke_gesture.h"
#include "gui/input/zone_input.h"
#include "gui/state/complaints.h"
#include "gui/widgets/menu.h"
#include "gui/widgets/text_field.h"

#include <math.h>

static const double double_click_seconds = 0.35;
static const double fine_share = 0.1;

static bool press_button(Editor* editor, Press press)
{
  button_press(editor, (Button)press.target.index);
  return false;
}

static const Gesture* gesture_of(Target target)
{
  static const Gesture none = {0};
  static const Gesture button_gesture = {.press = press_button};
  static const Gesture* const gestures[TARGET_KIND_COUNT] = {
      [TARGET_LEARN_ROW] = &learn_gesture,
      [TARGET_LEARN_BAR] = &learn_gesture,
      [TARGET_FILE] = &files_gesture,
      [TARGET_FILE_FIELD] = &files_gesture,
      [TARGET_FILE_BAR] = &files_gesture,
      [TARGET_BUTTON] = &button_gesture,
      [TARGET_CONTROL] = &control_gesture,
      [TARGET_READOUT] = &control_gesture,
      [TARGET_CHOICE] = &control_gesture,
      [TARGET_HANDLE] = &control_gesture,
      [TARGET_LANE] = &stroke_gesture,
      [TARGET_KEY] = &key_gesture,
      [TARGET_PRESET_NAME] = &preset_name_gesture,
      [TARGET_ZONE] = &zone_gesture,
      [TARGET_PLACE] = &place_gesture,
      [TARGET_ZONE_KNOB] = &zone_knob_gesture,
      [TARGET_ZONE_READOUT] = &zone_knob_gesture,
      [TARGET_PARTIAL] = &level_gesture,
      [TARGET_DECAY] = &decay_gesture,
  };
  return gestures[target.kind] ? gestures[target.kind] : &none;
}

static double share_of(Pointer pointer)
{
  return pointer.is_fine ? fine_share : 1;
}

static Point point_of(const Editor* editor, Pointer pointer)
{
  return (Point){pointer.pixel.x / editor->layout.zoom, pointer.pixel.y / editor->layout.zoom};
}

static bool is_dragging(const Editor* editor)
{
  return editor->drag.target.kind != TARGET_NONE;
}

static void redraw_target(Editor* editor, Target target)
{
  if (target.kind != TARGET_NONE && target.kind != TARGET_PANEL && target.kind != TARGET_MENU_ROW) {
    editor_redraw(editor, target.panel);
  }
}

static void hover(Editor* editor, Target target)
{
  if (!target_is(editor->hover, target.kind, target.index) ||
      editor->hover.choice != target.choice) {
    redraw_target(editor, editor->hover);
    redraw_target(editor, target);
    editor_redraw(editor, PANEL_STATUS);
    editor->hover = target;
  }
}

static void end_drag(Editor* editor)
{
  const Target target = editor->drag.target;
  editor->drag.target = NO_TARGET;
  const Gesture* gesture = gesture_of(target);
  if (gesture->release) {
    gesture->release(editor, target);
  }
}

static void press_target(Editor* editor, Press press)
{
  const Gesture* gesture = gesture_of(press.target);
  editor->drag = (Drag){
      .target = gesture->drag ? press.target : NO_TARGET, .from = press.point, .last = press.point};
  if (!gesture->press || !gesture->press(editor, press)) {
    editor->drag.target = NO_TARGET;
  }
}

void input_press(Editor* editor, Pointer pointer)
{
  const Point point = point_of(editor, pointer);
  end_drag(editor);
  complaint_dismiss(editor);
  value_entry_close(editor, true);
  text_field_leave(editor);
  const Target target = hit_test(editor, point);
  if (editor->menu.rows > 0) {
    if (target.kind == TARGET_MENU_ROW) {
      menu_choose(editor, target.index);
    } else {
      menu_close(editor);
    }
    return;
  }
  const bool is_double = target_is(editor->clicked, target.kind, target.index) &&
                         fabs(pointer.time - editor->clicked_at) < double_click_seconds;
  editor->clicked = is_double ? NO_TARGET : target;
  editor->clicked_at = pointer.time;
  hover(editor, target);
  press_target(editor, (Press){target, point, is_double});
}

void input_release(Editor* editor, Pointer pointer)
{
  end_drag(editor);
  input_move(editor, pointer);
}

// Nothing, if the pointer is busy.
static Target target_under(const Editor* editor, Pointer pointer)
{
  return is_dragging(editor) ? NO_TARGET : hit_test(editor, point_of(editor, pointer));
}

void input_other_press(Editor* editor, Pointer pointer)
{
  const Target target = target_under(editor, pointer);
  const CgControl control = control_of_target(target);
  if (target_is_of_zone_knob(target) ||
      (control != CG_CONTROL_COUNT && widget_of(control) == WIDGET_KNOB)) {
    value_entry_close(editor, true);
    text_field_leave(editor);
    value_entry_open(editor, target);
  }
}

void input_move(Editor* editor, Pointer pointer)
{
  const Point point = point_of(editor, pointer);
  Drag* drag = &editor->drag;
  const Gesture* gesture = gesture_of(drag->target);
  if (!gesture->drag) {
    hover(editor, hit_test(editor, point));
    return;
  }
  gesture->drag(editor, point, share_of(pointer));
  drag->last = point;
  if (hypot(point.x - drag->from.x, point.y - drag->from.y) > 3) {
    editor->clicked = NO_TARGET; // A drag is not half of a double click
  }
}

void input_scroll(Editor* editor, Pointer pointer, double notches)
{
  if (menu_is_open(editor, MENU_PRESETS)) {
    const double pages = gesture_whole_notches(editor, -notches);
    menu_turn(editor, (pages > 0) - (pages < 0));
    input_move(editor, pointer);
    return;
  }
  const Target target = target_under(editor, pointer);
  const Gesture* gesture = gesture_of(target);
  if (gesture->scroll) {
    gesture->scroll(editor, target, notches, share_of(pointer));
  }
}

void input_leave(Editor* editor)
{
  if (!is_dragging(editor)) {
    hover(editor, NO_TARGET);
  }
}

void input_character(Editor* editor, uint32_t character)
{
  if (editor->entry.is_open) {
    value_entry_type(editor, character);
  } else if (editor->typing.field) {
    text_field_type(editor, character);
  } else if (character == KEY_ESCAPE && editor->menu.rows > 0) {
    menu_close(editor);
  }
}

void input_shortcut(Editor* editor, uint32_t key, bool has_shift)
{
  if (!is_dragging(editor) && (key == 'z' || key == 'y')) {
    button_press(editor, key == 'y' || has_shift ? BUTTON_REDO : BUTTON_UNDO);
  }
}

void input_cancel(Editor* editor)
{
  end_drag(editor);
  value_entry_close(editor, false);
  text_field_leave(editor);
  menu_close(editor);
}
