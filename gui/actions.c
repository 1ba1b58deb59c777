#include "gui/actions.h"

#include "gui/browser.h"
#include "gui/edit.h"
#include "gui/menu.h"
#include "gui/motion.h"
#include "gui/tuner.h"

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

bool button_awaits_drawing(const Editor* editor, Button button)
{
  return editor_awaits_drawing(editor) &&
         (button_needs_drawing(button) || buttons[button].bar == BAR_PRESETS);
}

bool button_is_usable(const Editor* editor, Button button)
{
  if (button_awaits_drawing(editor, button)) {
    return false;
  }
  switch (button) {
  case BUTTON_UNDO:
    return editor->history.undos > 0;
  case BUTTON_REDO:
    return editor->history.redos > 0;
  case BUTTON_STOP:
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
  case BUTTON_STOP:
    motion_set_mode(editor, MOTION_OFF);
    break;
  case BUTTON_PLAY:
    motion_set_mode(editor, button_is_on(editor, button) ? MOTION_PAUSED : MOTION_PLAYING);
    break;
  case BUTTON_STEP:
    motion_set_mode(editor, MOTION_PAUSED);
    motion_step(editor);
    break;
  case BUTTON_FINE:
  case BUTTON_COARSE:
  case BUTTON_ONE_SUBGRID:
    motion_choose_grid(editor, (SlowGrid)(button - BUTTON_FINE));
    break;
  case BUTTON_AUDITION:
    editor->auditions = !editor->auditions;
    break;
  case BUTTON_COUNT:
    break;
  }
}
