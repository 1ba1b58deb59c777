// Typing a line of text, such as a name or a path.
#pragma once

#include "gui/state/state.h"

// Gives the field the keyboard until Enter, Escape or a click. `on_change` hears of each edit, and
// of Enter.
void text_field_focus(Editor* editor, TextField* field, Panel panel,
                      void (*on_change)(Editor* editor, bool is_entered));

// Does nothing if no field has the keyboard. The text stays.
void text_field_leave(Editor* editor);

// Any Unicode character, or one of the keys of value_entry.h. A field must have the keyboard.
void text_field_type(Editor* editor, uint32_t character);
