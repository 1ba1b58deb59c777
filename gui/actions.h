// What the buttons do.
#pragma once

#include "gui/editor.h"

bool button_is_on(const Editor* editor, Button button);
bool button_is_usable(const Editor* editor, Button button);
void button_press(Editor* editor, Button button);

void motion_set_mode(Editor* editor, MotionMode mode);

// Goes back to step 0 of the present sketch, and redraws the string's views.
void motion_restart(Editor* editor);

void motion_advance(Editor* editor, double seconds);
