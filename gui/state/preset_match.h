// This plugin's presets, and which of them the present state is.
#pragma once

#include "gui/state/state.h"

// Presets are numbered from 0 among the plugin's own. Null past the last.
const Preset* plugin_preset(CgKind kind, int number);
int plugin_preset_count(CgKind kind);

// Whether the control counts in a match, and is set on loading.
bool preset_sets_widget(CgKind kind, CgControl control);

// Call when a control, the drawing or the zones have changed, whoever changed it.
void preset_match_update(Editor* editor);
