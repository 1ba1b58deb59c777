// Loading a factory preset.
#pragma once

#include "gui/state/state.h"

// Sets the controls, the drawing and the zones. Undo brings back the last two and the exciter.
void preset_load(Editor* editor, int number);

// Loads the next preset (+1) or the previous (-1), going round.
void preset_load_neighbour(Editor* editor, int step);
