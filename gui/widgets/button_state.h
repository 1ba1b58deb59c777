// Which buttons are lit, and which can be pressed.
#pragma once

#include "gui/state/state.h"

bool button_is_on(const Editor* editor, Button button);
bool button_awaits_drawing(const Editor* editor, Button button);
bool button_is_usable(const Editor* editor, Button button);
bool button_is_hidden(const Editor* editor, Button button);

// For a button of BAR_TUNING.
static inline FileKind file_of_button(Button button)
{
  return (FileKind)((button - BUTTON_SCALE) / 2);
}
