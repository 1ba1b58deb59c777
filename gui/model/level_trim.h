// Cancels what a drawing's modes leak into one another's partials.
//
// A stiff or touched string's modes are not the sines that are drawn. So a partial has a little of
// its neighbours' modes, and scaling its own can neither silence it nor leave them alone.
#pragma once

#include "gui/model/level_edit.h"

// Applies the edit, and forecasts the levels.
typedef Forecast (*HearEdit)(void* context);

// Adds a trim to the mode of each partial that is off its goal, if that brings them nearer on the
// whole. The edit is of one string, and must be applied again afterward.
void level_trim(LevelEdit* edit, HearEdit hear, void* context);
