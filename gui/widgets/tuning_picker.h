// Choosing a file for the scale or the keymap.
#pragma once

#include "gui/state/state.h"

// Opens the host's file chooser, or else the menu of files.
void tuning_picker_open(Editor* editor, FileKind file);

// These work the menu of files, and open it again if the listing has changed.
void tuning_picker_choose(Editor* editor, int row);
void tuning_picker_turn(Editor* editor, int pages);
