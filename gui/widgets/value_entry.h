// Typing a knob's value.
#pragma once

#include "gui/state/state.h"
#include "gui/widgets/help.h"

enum { KEY_BACKSPACE = 0x08, KEY_ENTER = 0x0d, KEY_ESCAPE = 0x1b };

// `knob` is any part of a control's knob, or of a zone's.
void value_entry_open(Editor* editor, Target knob);

// Printable ASCII, or one of the keys above. The entry must be open.
void value_entry_type(Editor* editor, uint32_t character);

// Does nothing if it is not open. An empty entry changes no value.
void value_entry_close(Editor* editor, bool keeps_value);

Status about_entry(const Editor* editor);
