// Loading a preset, or any other sound.
#pragma once

#include "gui/state/state.h"
#include "presets/bundle/contents.h"

// Sets the controls that a preset sets, the drawing and the zones, as one step of undo. It copies
// all that it needs. Wait until editor_awaits_drawing() is false.
void preset_load_sound(Editor* editor, const BundleSound* sound);

// The same with a preset of the menu. If it is damaged, the status line says how.
void preset_load(Editor* editor, int number);

// Loads the next preset (+1) or the previous (-1), going round, and past damaged ones.
void preset_load_neighbour(Editor* editor, int step);
