#include "gui/input/actions.h"

#include "gui/input/zone_input.h"
#include "gui/model/stock.h"
#include "gui/state/edit.h"
#include "gui/state/playback.h"
#include "gui/state/preset_load.h"
#include "gui/state/update.h"
#include "gui/widgets/button_state.h"
#include "gui/widgets/file_chooser.h"
#include "gui/widgets/learn_page.h"
#include "gui/widgets/menu.h"
#include "gui/widgets/preset_menu.h"
#include "gui/widgets/save_page.h"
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

static void press_tool(Editor* editor, Button button)
{
  if (button == BUTTON_FREEHAND || button == BUTTON_LINE) {
    editor->draws_lines = button == BUTTON_LINE;
  } else if (button == BUTTON_SHAPES) {
    menu_open(editor, MENU_SHAPES, CG_CONTROL_COUNT);
  } else if (button == BUTTON_UNDO) {
    edit_undo(editor);
  } else if (button == BUTTON_REDO) {
    edit_redo(editor);
  } else {
    reshape(editor, button);
  }
}

static void press_view(Editor* editor, Button button)
{
  editor->shows_slices = button == BUTTON_SLICES;
  layout_lanes(&editor->layout, editor->shows_slices);
  editor_redraw(editor, PANEL_K);
}

static void press_motion(Editor* editor, Button button)
{
  if (button == BUTTON_STOP) {
    playback_set_mode(editor, PLAYBACK_OFF);
  } else if (button == BUTTON_PLAY) {
    playback_set_mode(editor, button_is_on(editor, button) ? PLAYBACK_PAUSED : PLAYBACK_PLAYING);
  } else if (button == BUTTON_STEP) {
    playback_set_mode(editor, PLAYBACK_PAUSED);
    playback_step(editor);
  } else {
    playback_choose_grid(editor, (SlowGrid)(button - BUTTON_FINE));
  }
}

static void press_tab(Editor* editor, Button button)
{
  editor_show_page(editor, (Page)(button - BUTTON_CONTROLS_TAB));
  save_page_tick(editor); // It offers its name before the next paint or click
}

static void press_audition(Editor* editor, Button button)
{
  (void)button;
  editor->auditions = !editor->auditions;
}

static void press_on_stage(Editor* editor, Button button)
{
  if (button == BUTTON_PEAK) {
    editor->live.meter.highest = 0;
  } else {
    editor_play(editor, NO_KEY, 0, 0);
    host_link_panic(&editor->link);
  }
}

static void press_preset(Editor* editor, Button button)
{
  if (button == BUTTON_PRESET) {
    menu_open(editor, MENU_PRESETS, CG_CONTROL_COUNT);
  } else {
    preset_load_neighbour(editor, button == BUTTON_NEXT ? 1 : -1);
  }
}

static void press_tuning(Editor* editor, Button button)
{
  if (button == BUTTON_SCALE || button == BUTTON_KEYMAP) {
    tuning_picker_open(editor, file_of_button(button));
  } else {
    host_link_set_file(&editor->link, file_of_button(button), "");
  }
}

void button_press(Editor* editor, Button button)
{
  static void (*const presses[BAR_COUNT])(Editor*, Button) = {
      [BAR_SAVE] = save_page_press,
      [BAR_ANSWERS] = save_page_press,
      [BAR_TOOLS] = press_tool,
      [BAR_VIEWS] = press_view,
      [BAR_MOTION] = press_motion,
      [BAR_TABS] = press_tab,
      [BAR_KEYS] = press_audition,
      [BAR_STAGE] = press_on_stage,
      [BAR_PRESETS] = press_preset,
      [BAR_TUNING] = press_tuning,
      [BAR_LEARN] = learn_page_press,
      [BAR_FOLDERS] = file_chooser_press,
      [BAR_ZONE_STEPS] = press_zone_button,
      [BAR_ZONES] = press_zone_button,
      [BAR_STRING_CHOICE] = press_zone_button,
      [BAR_STRINGS] = press_zone_button,
      [BAR_FILES] = file_chooser_press,
  };
  if (button_is_usable(editor, button)) {
    editor_redraw(editor, panel_of_button(button));
    presses[buttons[button].bar](editor, button);
  }
}

void menu_choose(Editor* editor, int row)
{
  if (editor->menu.kind == MENU_PRESETS && preset_menu_is_turn(editor, row)) {
    menu_turn(editor, 1);
    return;
  }
  menu_close(editor);
  if (editor->menu.kind == MENU_CHOICES) {
    editor_set_control(editor, editor->menu.control, (float)row);
  } else if (editor->menu.kind == MENU_SHAPES) {
    const Sketch sketch = stock_sketch((size_t)row);
    edit_replace(editor, &sketch);
  } else {
    preset_load(editor, row);
  }
}
