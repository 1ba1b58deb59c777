// Choosing a file for the scale or the keymap.
#pragma once

#include "gui/state/state.h"

// Opens the host's file chooser, or else the Files page.
void tuning_picker_open(Editor* editor, FileKind file);
