// Changing controls and keys, and keeping all that is derived from them up to date.
#pragma once

#include "gui/state/state.h"

// Call when the sketch, or anything else that the views follow, has changed.
void editor_outdate(Editor* editor);

// Recomputes the slices, the waves and the forecast if they are stale.
void editor_catch_up(Editor* editor);

// Shows the state that the exciter, and the drawing or the chosen zone, now give.
void editor_show_exciter(Editor* editor);

// Call when the zones, or the choice among them, have changed.
void editor_show_zone(Editor* editor);

// Takes a control's value without telling the host. Returns whether the value is new.
bool editor_take_control(Editor* editor, CgControl control, float value);

// Both change a control and tell the host. The first is one step of a drag, and the second a whole
// gesture, with its own ui:touch.
void editor_move_control(Editor* editor, CgControl control, float value);
void editor_set_control(Editor* editor, CgControl control, float value);

// Forecasts a new note, marks it on the map and, unless an edit is under way, chooses the nearest
// zone.
void editor_follow_note(Editor* editor, int key, int velocity);

// Ends the editor's own note, if any, and starts another unless `key` is NO_KEY.
void editor_play(Editor* editor, int key, int velocity, double seconds);
