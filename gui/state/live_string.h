// The sounding string behind the K view, from the plugin's scope messages.
#pragma once

#include "gui/state/state.h"

void live_string_receive(Editor* editor, const CgScope* scope);

// Keeps the plugin sending, and clears the string if it has stopped.
void live_string_tick(Editor* editor);

// Tells the plugin to stop sending, until the next tick.
void live_string_unwatch(Editor* editor);
