#include "gui/widgets/button_state.h"

#include "gui/state/tuning.h"
#include "gui/widgets/file_chooser.h"
#include "gui/widgets/learn_page.h"
#include "gui/widgets/menu.h"
#include "gui/widgets/save_page.h"
#include "gui/widgets/zone_help.h"

bool button_is_on(const Editor* editor, Button button)
{
  if (buttons[button].bar == BAR_TABS) {
    return editor->layout.page == (Page)(button - BUTTON_CONTROLS_TAB);
  }
  if (panel_of_button(button) == PANEL_ZONE) {
    return zone_button_is_on(editor, button);
  }
  const Playback* playback = &editor->playback;
  const bool is_slow = playback->mode != PLAYBACK_OFF;
  const bool is_on[BUTTON_COUNT] = {
      [BUTTON_SAVE] = true,
      [BUTTON_FREEHAND] = !editor->draws_lines,
      [BUTTON_LINE] = editor->draws_lines,
      [BUTTON_SHAPES] = menu_is_open(editor, MENU_SHAPES),
      [BUTTON_PHYSICAL] = !editor->shows_slices,
      [BUTTON_SLICES] = editor->shows_slices,
      [BUTTON_PLAY] = playback->mode == PLAYBACK_PLAYING,
      [BUTTON_FINE] = is_slow && playback->grid == SLOW_FINE,
      [BUTTON_COARSE] = is_slow && playback->grid == SLOW_COARSE,
      [BUTTON_ONE_SUBGRID] = is_slow && playback->grid == SLOW_ONE_SUBGRID,
      [BUTTON_LEARN] = editor->learning.run.state != RUN_SUCCEEDED, // It is the thing to press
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
  if (panel_of_button(button) == PANEL_LEARN) {
    return learn_page_can_press(editor, button);
  }
  if (panel_of_button(button) == PANEL_FILES) {
    return file_chooser_can_press(editor, button);
  }
  if (panel_of_button(button) == PANEL_ZONE) {
    return zone_button_is_usable(editor, button);
  }
  if (panel_of_button(button) == PANEL_SAVE) {
    return save_page_can_press(editor, button);
  }
  switch (button) {
  case BUTTON_UNDO:
    return editor->history.undos > 0;
  case BUTTON_REDO:
    return editor->history.redos > 0;
  case BUTTON_STOP:
    return editor->playback.mode != PLAYBACK_OFF;
  case BUTTON_CLEAR_SCALE:
  case BUTTON_CLEAR_KEYMAP:
    return tuning_has_file(editor, file_of_button(button));
  default:
    return editor_can_draw(editor) || !button_needs_drawing(button);
  }
}

bool button_is_hidden(const Editor* editor, Button button)
{
  return buttons[button].bar == BAR_ANSWERS && !button_is_usable(editor, button);
}
