// The scale and the keymap, and what they make of each key. The plugin reads the files, and the
// editor shows only what it reports.
#pragma once

#include "gui/base/control_format.h"
#include "gui/state/state.h"

// Ignores a message that is not about the tuning.
void tuning_receive(Editor* editor, const LV2_Atom* message);

bool tuning_has_file(const Editor* editor, FileKind file);

// The scale's description or the keymap's file name, or what holds without one.
const char* tuning_file_label(const Editor* editor, FileKind file);

bool key_is_mapped(const Editor* editor, int key);

// The nearest equal-tempered note to what the key plays, such as "A3". Empty if it is unmapped.
Label key_note(const Editor* editor, int key);

// The same with any difference, such as "A3 −14 ct", or else "silent key 57".
Label key_label(const Editor* editor, int key);
