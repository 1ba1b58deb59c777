// What the buttons do.
#pragma once

#include "gui/editor.h"

bool button_is_on(const Editor* editor, Button button);
bool button_awaits_drawing(const Editor* editor, Button button);
bool button_is_usable(const Editor* editor, Button button);
void button_press(Editor* editor, Button button);
