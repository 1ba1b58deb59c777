// The scale and the keymap: choosing them, and what they make of each key. The plugin reads the
// files, and the editor shows only what it reports.
#pragma once

#include "gui/editor.h"
#include "gui/value.h"

// For a button of BAR_TUNING.
static inline FileKind file_of_button(Button button)
{
  return (FileKind)((button - BUTTON_SCALE) / 2);
}

// Opens the host's file chooser, or else the menu of files.
void tuner_choose(Editor* editor, FileKind file);

// These work the menu of files, and open it again if the listing has changed.
void tuner_pick(Editor* editor, int row);
void tuner_turn(Editor* editor, int pages);

// Ignores a message that is not about the tuning.
void tuner_receive(Editor* editor, const LV2_Atom* message);

bool tuner_can_clear(const Editor* editor, FileKind file);

// The scale's description or the keymap's file name, or what holds without one.
const char* tuner_name(const Editor* editor, FileKind file);

bool key_is_mapped(const Editor* editor, int key);

// The nearest equal-tempered note to what the key plays, such as "A3". Empty if it is unmapped.
Label key_note(const Editor* editor, int key);

// The same with any difference, such as "A3 −14 ct", or else "silent key 57".
Label key_label(const Editor* editor, int key);
