// What the buttons and menus do.
#pragma once

#include "gui/editor.h"

bool button_is_on(const Editor* editor, Button button);
bool button_is_usable(const Editor* editor, Button button);
void button_press(Editor* editor, Button button);

// CG_CONTROL_COUNT opens the stock shapes.
void menu_open(Editor* editor, CgControl control);
void menu_close(Editor* editor);
void menu_choose(Editor* editor, int row);
const char* menu_row_name(const Menu* menu, int row);

void motion_set_mode(Editor* editor, MotionMode mode);

// Goes back to step 0 of the present sketch, and redraws the string's views.
void motion_restart(Editor* editor);

void motion_advance(Editor* editor, double seconds);
