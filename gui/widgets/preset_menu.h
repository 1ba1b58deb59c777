// Where the rows of the preset menu lie, and their help. A row's number is its preset's. The
// user's presets fill the columns that ours leave, a page at a time; a last row turns the page.
#pragma once

#include "gui/widgets/help.h"

typedef struct {
  int column;
  int line; // Negative for a row of another page
} MenuCell;

// How many columns and lines it has. They are the same on every page.
MenuCell preset_menu_size(const Editor* editor);
MenuCell preset_menu_cell(const Editor* editor, int row);
const char* preset_menu_heading(const Editor* editor, int row);

int preset_menu_pages(const Editor* editor);
int preset_menu_page_of(const Editor* editor, int number);
bool preset_menu_is_turn(const Editor* editor, int row);

Status about_preset(const Editor* editor, int row);
