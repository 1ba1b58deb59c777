#include "gui/input/input.h"

#include "dsp/base/numbers.h"
#include "gui/base/control_format.h"
#include "gui/input/actions.h"
#include "gui/input/hit.h"
#include "gui/layout/handles.h"
#include "gui/state/complaints.h"
#include "gui/state/edit.h"
#include "gui/state/playback.h"
#include "gui/state/update.h"
#include "gui/widgets/menu.h"
#include "gui/widgets/tuning_picker.h"

#include <math.h>

static const double double_click_seconds = 0.35;
static const double knob_drag_length = 200; // For the whole range
static const double notch_travel = 0.02;
static const double fine_share = 0.1;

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
  if (target.kind == TARGET_BUTTON) {
    editor_redraw(editor, panel_of_button((Button)target.index));
  } else if (target.kind == TARGET_HANDLE) {
    editor_redraw(editor, PANEL_K);
  } else if (target.kind == TARGET_PARTIAL) {
    editor_redraw(editor, PANEL_PARTIALS);
  } else if (control_of_target(target) != CG_CONTROL_COUNT) {
    editor_redraw(editor, panel_of_control(control_of_target(target)));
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

static void draw_to(Editor* editor, Point point)
{
  const Drag* drag = &editor->drag;
  const Rect lane = editor->layout.lane[drag->target.index];
  const SketchLayer layer =
      (SketchLayer)((editor->shows_slices ? LAYER_NOW : LAYER_DISPLACEMENT) + drag->target.index);
  const double range = sketch_layer_range(layer);
  const Point from = editor->draws_lines ? drag->from : drag->last;
  if (editor->draws_lines) {
    editor->sketch = drag->base;
  }
  sketch_paint(&editor->sketch, layer, (from.x - lane.x) / lane.w,
               range * height_of_y(lane, from.y), (point.x - lane.x) / lane.w,
               range * height_of_y(lane, point.y));
  edit_show(editor);
}

// The front of a key is louder.
static void play_at(Editor* editor, Point point)
{
  const Target target = hit_test(editor, point);
  if (target.kind == TARGET_KEY && target.index != editor->sounding_key) {
    const Rect key = layout_key(&editor->layout, target.index);
    editor_play(editor, target.index, 40 + (int)(88 * (point.y - key.y) / key.h), INFINITY);
  }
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

static void begin_drag(Editor* editor, Target target, Point point)
{
  editor->drag = (Drag){target, point, point, 0, editor->sketch};
}

static void grab_control(Editor* editor, Target target, Point point, bool is_double)
{
  const CgControl control = control_of_target(target);
  if (is_double) {
    editor_set_control(editor, control, cg_controls[control].initial);
    return;
  }
  const float value = editor->settings.value[control];
  begin_drag(editor, target, point);
  editor->drag.amount = target.kind == TARGET_HANDLE ? value : travel_of_value(control, value);
  host_link_touch(&editor->link, control, true);
}

static void end_drag(Editor* editor)
{
  const Target target = editor->drag.target;
  editor->drag.target = NO_TARGET;
  if (target.kind == TARGET_LANE) {
    edit_end(editor);
  } else if (target.kind == TARGET_KEY) {
    editor_play(editor, NO_KEY, 0, 0);
  } else if (target.kind != TARGET_NONE) {
    host_link_touch(&editor->link, control_of_target(target), false);
  }
}

static void press_target(Editor* editor, Target target, Point point, bool is_double)
{
  const CgControl control = control_of_target(target);
  if (target.kind == TARGET_BUTTON) {
    button_press(editor, (Button)target.index);
  } else if (target.kind == TARGET_LANE) {
    playback_set_mode(editor, PLAYBACK_OFF);
    begin_drag(editor, target, point);
    edit_begin(editor);
    draw_to(editor, point);
  } else if (target.kind == TARGET_KEY) {
    begin_drag(editor, target, point);
    editor_play(editor, NO_KEY, 0, 0);
    play_at(editor, point);
  } else if (target.kind == TARGET_CHOICE) {
    editor_set_control(editor, control, (float)target.choice);
  } else if (target.kind == TARGET_READOUT) {
    value_entry_open(editor, control);
  } else if (control != CG_CONTROL_COUNT && widget_of(control) == WIDGET_MENU) {
    menu_open(editor, MENU_CHOICES, control);
  } else if (control != CG_CONTROL_COUNT && widget_of(control) == WIDGET_KNOB) {
    grab_control(editor, target, point, is_double);
  }
}

void input_press(Editor* editor, Pointer pointer)
{
  const Point point = point_of(editor, pointer);
  end_drag(editor);
  complaint_dismiss(editor);
  value_entry_close(editor, true);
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
  press_target(editor, target, point, is_double);
}

void input_release(Editor* editor, Pointer pointer)
{
  end_drag(editor);
  input_move(editor, pointer);
}

// CG_CONTROL_COUNT if there is none, or the pointer is busy.
static CgControl control_under(const Editor* editor, Pointer pointer)
{
  return control_of_target(is_dragging(editor) ? NO_TARGET
                                               : hit_test(editor, point_of(editor, pointer)));
}

void input_other_press(Editor* editor, Pointer pointer)
{
  const CgControl control = control_under(editor, pointer);
  if (control != CG_CONTROL_COUNT && widget_of(control) == WIDGET_KNOB) {
    value_entry_close(editor, true);
    value_entry_open(editor, control);
  }
}

void input_move(Editor* editor, Pointer pointer)
{
  const Point point = point_of(editor, pointer);
  Drag* drag = &editor->drag;
  if (!is_dragging(editor)) {
    hover(editor, hit_test(editor, point));
    return;
  }
  if (drag->target.kind == TARGET_LANE) {
    draw_to(editor, point);
  } else if (drag->target.kind == TARGET_KEY) {
    play_at(editor, point);
  } else {
    drag_control(editor, point, pointer.is_fine ? fine_share : 1);
  }
  drag->last = point;
  if (hypot(point.x - drag->from.x, point.y - drag->from.y) > 3) {
    editor->clicked = NO_TARGET; // A drag is not half of a double click
  }
}

static double whole_notches(Editor* editor, double notches)
{
  editor->wheel += notches;
  const double whole = trunc(editor->wheel);
  editor->wheel -= whole;
  return whole;
}

void input_scroll(Editor* editor, Pointer pointer, double notches)
{
  if (menu_is_open(editor, MENU_FILES)) {
    const double pages = whole_notches(editor, -notches);
    if (pages != 0) {
      tuning_picker_turn(editor, pages > 0 ? 1 : -1);
    }
    return;
  }
  const CgControl control = control_under(editor, pointer);
  if (control == CG_CONTROL_COUNT) {
    return;
  }
  const float value = editor->settings.value[control];
  if (cg_control_is_stepped(control)) {
    // Lists and menus run downward.
    const double steps =
        whole_notches(editor, widget_of(control) == WIDGET_KNOB ? notches : -notches);
    editor_set_control(editor, control, value + (float)steps);
  } else {
    const double change = notches * notch_travel * (pointer.is_fine ? fine_share : 1);
    editor_set_control(editor, control,
                       value_of_travel(control, travel_of_value(control, value) + change));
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
  menu_close(editor);
}
