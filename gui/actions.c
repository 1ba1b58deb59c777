#include "gui/actions.h"

#include "dsp/numbers.h"
#include "gui/browser.h"
#include "gui/edit.h"
#include "gui/menu.h"
#include "gui/tuner.h"

#include <math.h>

// How long a wave takes to cross the string in slow motion, on any grid.
static const double crossing_seconds = 3.0;

// After a stall, the picture goes on from where it was.
static const double longest_tick = 0.1;

static void redraw_motion(Editor* editor)
{
  editor_redraw(editor, PANEL_K);
  editor_redraw(editor, PANEL_W);
  if (editor->motion.mode != MOTION_OFF) {
    editor_redraw(editor, PANEL_TRANSFORM);
  }
}

static void widen_reach(Motion* motion)
{
  for (size_t m = 0; m < motion->model.nodes; ++m) {
    motion->reach = cg_max(motion->reach, fabs(motion->model.fdtd.state.now[m]));
  }
}

// One round trip is rehearsed to find the picture's scale. Only a junction can then outgrow it.
void motion_restart(Editor* editor)
{
  Motion* motion = &editor->motion;
  if (motion->mode != MOTION_OFF) {
    const Sketch start = source_stand_in(editor_source(editor), &editor->settings, &editor->sketch);
    slow_motion_start(&motion->model, &start, &editor->settings, motion->grid);
    motion->reach = 0;
    for (size_t n = 0; n < 2 * motion->model.nodes; ++n) {
      widen_reach(motion);
      cg_fdtd_step(&motion->model.fdtd);
    }
    slow_motion_start(&motion->model, &start, &editor->settings, motion->grid);
    motion->steps_due = 0;
  }
  redraw_motion(editor);
}

void motion_set_mode(Editor* editor, MotionMode mode)
{
  const bool was_off = editor->motion.mode == MOTION_OFF;
  editor->motion.mode = mode;
  if (was_off || mode == MOTION_OFF) {
    motion_restart(editor);
  }
  editor_redraw(editor, PANEL_TRANSFORM);
}

static void step(Editor* editor)
{
  slow_motion_step(&editor->motion.model);
  widen_reach(&editor->motion);
  redraw_motion(editor);
}

void motion_advance(Editor* editor, double seconds)
{
  Motion* motion = &editor->motion;
  if (motion->mode == MOTION_PLAYING) {
    motion->steps_due +=
        cg_clamp(seconds, 0, longest_tick) / crossing_seconds * (double)(motion->model.nodes - 1);
    while (motion->steps_due >= 1) {
      motion->steps_due -= 1;
      step(editor);
    }
  }
}

static void choose_grid(Editor* editor, SlowGrid grid)
{
  editor->motion.grid = grid;
  if (editor->motion.mode == MOTION_OFF) {
    editor->motion.mode = MOTION_PAUSED;
  }
  motion_restart(editor);
}

bool button_is_on(const Editor* editor, Button button)
{
  const Motion* motion = &editor->motion;
  const bool is_slow = motion->mode != MOTION_OFF;
  const bool is_on[BUTTON_COUNT] = {
      [BUTTON_FREEHAND] = !editor->draws_lines,
      [BUTTON_LINE] = editor->draws_lines,
      [BUTTON_SHAPES] = menu_is_open(editor, MENU_SHAPES),
      [BUTTON_PHYSICAL] = !editor->shows_slices,
      [BUTTON_SLICES] = editor->shows_slices,
      [BUTTON_PLAY] = motion->mode == MOTION_PLAYING,
      [BUTTON_FINE] = is_slow && motion->grid == SLOW_FINE,
      [BUTTON_COARSE] = is_slow && motion->grid == SLOW_COARSE,
      [BUTTON_ONE_SUBGRID] = is_slow && motion->grid == SLOW_ONE_SUBGRID,
      [BUTTON_AUDITION] = editor->auditions,
  };
  return is_on[button] && button_is_usable(editor, button);
}

bool button_is_usable(const Editor* editor, Button button)
{
  switch (button) {
  case BUTTON_UNDO:
    return editor->history.undos > 0;
  case BUTTON_REDO:
    return editor->history.redos > 0;
  case BUTTON_REWIND:
    return editor->motion.mode != MOTION_OFF;
  case BUTTON_CLEAR_SCALE:
  case BUTTON_CLEAR_KEYMAP:
    return tuner_can_clear(editor, file_of_button(button));
  default:
    return editor_can_draw(editor) || !button_needs_drawing(button);
  }
}

static void reshape(Editor* editor, Button button)
{
  Sketch sketch = editor->sketch;
  if (button == BUTTON_SMOOTH) {
    sketch_smooth(&sketch);
  } else if (button == BUTTON_MIRROR) {
    sketch_mirror(&sketch);
  } else if (button == BUTTON_CLEAR) {
    sketch_clear(&sketch);
  } else {
    sketch_send(&sketch, button == BUTTON_TO_NUT ? TOWARD_NUT : TOWARD_BRIDGE);
  }
  edit_replace(editor, &sketch);
}

void button_press(Editor* editor, Button button)
{
  if (!button_is_usable(editor, button)) {
    return;
  }
  editor_redraw(editor, panel_of_button(button));
  switch (button) {
  case BUTTON_FREEHAND:
  case BUTTON_LINE:
    editor->draws_lines = button == BUTTON_LINE;
    break;
  case BUTTON_SHAPES:
    menu_open(editor, MENU_SHAPES, CG_CONTROL_COUNT);
    break;
  case BUTTON_PRESET:
    menu_open(editor, MENU_PRESETS, CG_CONTROL_COUNT);
    break;
  case BUTTON_PREVIOUS:
  case BUTTON_NEXT:
    browser_step(editor, button == BUTTON_NEXT ? 1 : -1);
    break;
  case BUTTON_SCALE:
  case BUTTON_KEYMAP:
    tuner_choose(editor, file_of_button(button));
    break;
  case BUTTON_CLEAR_SCALE:
  case BUTTON_CLEAR_KEYMAP:
    link_set_file(&editor->link, file_of_button(button), "");
    break;
  case BUTTON_SMOOTH:
  case BUTTON_MIRROR:
  case BUTTON_CLEAR:
  case BUTTON_TO_NUT:
  case BUTTON_TO_BRIDGE:
    reshape(editor, button);
    break;
  case BUTTON_UNDO:
    edit_undo(editor);
    break;
  case BUTTON_REDO:
    edit_redo(editor);
    break;
  case BUTTON_PHYSICAL:
  case BUTTON_SLICES:
    editor->shows_slices = button == BUTTON_SLICES;
    layout_lanes(&editor->layout, editor->shows_slices);
    editor_redraw(editor, PANEL_K);
    break;
  case BUTTON_REWIND:
    motion_set_mode(editor, MOTION_OFF);
    break;
  case BUTTON_PLAY:
    motion_set_mode(editor, button_is_on(editor, button) ? MOTION_PAUSED : MOTION_PLAYING);
    break;
  case BUTTON_STEP:
    motion_set_mode(editor, MOTION_PAUSED);
    step(editor);
    break;
  case BUTTON_FINE:
  case BUTTON_COARSE:
  case BUTTON_ONE_SUBGRID:
    choose_grid(editor, (SlowGrid)(button - BUTTON_FINE));
    break;
  case BUTTON_AUDITION:
    editor->auditions = !editor->auditions;
    break;
  case BUTTON_COUNT:
    break;
  }
}
