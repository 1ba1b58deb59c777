// The forecast of the last note played or zone chosen, with any edit that is under way.
#pragma once

#include "gui/state/state.h"

// Brings editor->forecast up to date.
void sound_forecast(Editor* editor);

// Just the levels, against the strongest.
Forecast sound_levels(Editor* editor);

// Makes this the note that is forecast, unless the sound is being dragged.
void sound_follow_note(Editor* editor, int key, int velocity);

// Makes the chosen zone's note the one that is forecast, so that no other zone has a share in it.
void sound_follow_zone(Editor* editor);
