// The preset browser: this plugin's presets, and which of them the present state is.
#pragma once

#include "gui/editor.h"

// Presets are numbered from 0 among the plugin's own. Null past the last.
const Preset* browser_preset(CgKind kind, int number);
int browser_count(CgKind kind);

// Call when a control or the drawing has changed, whoever changed it.
void browser_follow(Editor* editor);

// Sets the controls and the drawing. Undo brings back the drawing and the exciter.
void browser_load(Editor* editor, int number);

// Loads the next preset (+1) or the previous (-1), going round.
void browser_step(Editor* editor, int step);
