// The forecast of the last note played, with any edit that is under way.
#pragma once

#include "gui/state/state.h"

// Brings editor->forecast up to date.
void sound_forecast(Editor* editor);

// Just the levels, against the strongest.
Forecast sound_levels(Editor* editor);

// Makes this the velocity that is forecast, unless it is not a note's.
void sound_follow_velocity(Editor* editor, int velocity);

// Makes the chosen zone's note the one that is forecast, so that no other zone has a share in it.
void sound_follow_zone(Editor* editor);
