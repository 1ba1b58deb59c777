// The one menu that can be open: a control's choices, the stock shapes, or the presets.
#pragma once

#include "gui/state/state.h"

// `control` is for MENU_CHOICES, and otherwise CG_CONTROL_COUNT.
void menu_open(Editor* editor, MenuKind kind, CgControl control);
void menu_close(Editor* editor);

// Moves on by so many pages of the user's presets, going round, and lays the preset menu out anew.
void menu_turn(Editor* editor, int pages);

bool menu_is_open(const Editor* editor, MenuKind kind);

// Empty for a row of another page.
Rect menu_row_box(const Editor* editor, int row);

// Any bytes.
const char* menu_row_name(const Editor* editor, int row);
bool menu_row_is_chosen(const Editor* editor, int row);

// The name of the bank that begins at this row, or null. It goes just above the row.
const char* menu_row_heading(const Editor* editor, int row);
