// Keeps editor->user_presets in step with the disk.
#pragma once

#include "gui/state/state.h"

// Until it is started the list is empty, and nothing can be saved.
void user_presets_start(Editor* editor);
void user_presets_stop(Editor* editor);

// Takes a newer list, and the report of a save. Returns whether the list is new.
bool user_presets_tick(Editor* editor);
