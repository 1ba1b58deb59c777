// What the buttons and the menu's rows do.
#pragma once

#include "gui/state/state.h"

// Does nothing if the button is not usable.
void button_press(Editor* editor, Button button);

// Closes the menu, unless the row leads to another listing.
void menu_choose(Editor* editor, int row);
