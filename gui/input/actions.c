#include "gui/input/actions.h"

#include "gui/model/stock.h"
#include "gui/state/edit.h"
#include "gui/state/playback.h"
#include "gui/state/preset_load.h"
#include "gui/state/update.h"
#include "gui/widgets/button_state.h"
#include "gui/widgets/menu.h"
#include "gui/widgets/tuning_picker.h"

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
    preset_load_neighbour(editor, button == BUTTON_NEXT ? 1 : -1);
    break;
  case BUTTON_SCALE:
  case BUTTON_KEYMAP:
    tuning_picker_open(editor, file_of_button(button));
    break;
  case BUTTON_CLEAR_SCALE:
  case BUTTON_CLEAR_KEYMAP:
    host_link_set_file(&editor->link, file_of_button(button), "");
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
    playback_set_mode(editor, PLAYBACK_OFF);
    break;
  case BUTTON_PLAY:
    playback_set_mode(editor, button_is_on(editor, button) ? PLAYBACK_PAUSED : PLAYBACK_PLAYING);
    break;
  case BUTTON_STEP:
    playback_set_mode(editor, PLAYBACK_PAUSED);
    playback_step(editor);
    break;
  case BUTTON_FINE:
  case BUTTON_COARSE:
  case BUTTON_ONE_SUBGRID:
    playback_choose_grid(editor, (SlowGrid)(button - BUTTON_FINE));
    break;
  case BUTTON_CONTROLS_TAB:
  case BUTTON_ZONES_TAB:
  case BUTTON_LEARN_TAB:
  case BUTTON_SAVE_TAB:
    editor_show_page(editor, (Page)(button - BUTTON_CONTROLS_TAB));
    break;
  case BUTTON_PEAK:
    editor->live.meter.highest = 0;
    break;
  case BUTTON_PANIC:
    editor_play(editor, NO_KEY, 0, 0);
    host_link_panic(&editor->link);
    break;
  case BUTTON_AUDITION:
    editor->auditions = !editor->auditions;
    break;
  case BUTTON_COUNT:
    break;
  }
}

void menu_choose(Editor* editor, int row)
{
  menu_close(editor);
  if (editor->menu.kind == MENU_FILES) {
    tuning_picker_choose(editor, row);
  } else if (editor->menu.kind == MENU_CHOICES) {
    editor_set_control(editor, editor->menu.control, (float)row);
  } else if (editor->menu.kind == MENU_SHAPES) {
    const Sketch sketch = stock_sketch((size_t)row);
    edit_replace(editor, &sketch);
  } else {
    preset_load(editor, row);
  }
}
