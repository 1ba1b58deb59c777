// Which preset the present state is.
#pragma once

#include "gui/state/preset_list.h"

// Call when a control, the drawing or the zones have changed, whoever changed it. Of several that
// match, the one that is named stays, or else the last is taken.
void preset_match_update(Editor* editor);

// Says where the present state came from: a preset, or NO_PRESET.
void preset_match_start_from(Editor* editor, int number);
