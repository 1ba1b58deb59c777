// Typing a control's value.
#pragma once

#include "gui/state/state.h"

enum { KEY_BACKSPACE = 0x08, KEY_ENTER = 0x0d, KEY_ESCAPE = 0x1b };

void value_entry_open(Editor* editor, CgControl control);

// Printable ASCII, or one of the keys above. The entry must be open.
void value_entry_type(Editor* editor, uint32_t character);

// Does nothing if it is not open. An empty entry changes no value.
void value_entry_close(Editor* editor, bool keeps_value);
