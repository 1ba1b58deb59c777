// The presets of the menu and the arrows, numbered from 0: this plugin's own, then the user's.
#pragma once

#include "gui/state/state.h"

// The first ones, from the factory. Null for any other number.
const Preset* plugin_preset(CgKind kind, int number);
int plugin_preset_count(CgKind kind);

// Null for any other number.
const UserPreset* user_preset(const Editor* editor, int number);

int preset_list_count(const Editor* editor);

// Any bytes.
const char* preset_label(const Editor* editor, int number);
const char* preset_bank_label(const Editor* editor, int number);

// Whether the control counts in a match, and is set on loading.
bool preset_sets_widget(CgKind kind, CgControl control);

// A preset's sound, as it would be if it were loaded now. A factory preset's drawing is made in
// `room`, and left out if that is null.
BundleSound preset_sound(const Editor* editor, int number, CgDrawing* room);
