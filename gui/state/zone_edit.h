// The chosen zone. Whenever there are zones one is chosen, and one of its strings. While
// editor_plays_zones(), editor->sketch is that string's state, and state/edit.h writes it back.
#pragma once

#include "gui/model/zone_knobs.h"
#include "gui/state/state.h"

// Null if there are no zones. It includes the edit that is under way.
const CgZone* zone_chosen(const Editor* editor);
size_t zone_chosen_string(const Editor* editor);

// The chosen zone to change, or null. Call edit_remember() first, and this for each change, with
// editor_outdate(); edit_end() sends it. Change its modes through the sketch.
CgZone* zone_change(Editor* editor);

// Adds zones to the present ones as one step of undo, in place of any at the same key and velocity,
// and chooses the first. Returns null, or why nothing changed.
const char* zone_merge(Editor* editor, const void* bytes, size_t size);

// Chooses the zone nearest to a place, and a string that it has. An edit under way keeps its own.
void zone_choose(Editor* editor, ZonePlace place, size_t string);

// Nothing below may be called until this holds: the editor has seen all that undo would put back.
bool zone_can_edit(const Editor* editor);

// Chooses the next zone or the one before, going round.
void zone_step(Editor* editor, int step);

// Each of these is one step of undo. A new zone sounds as a note in its place did before, and the
// first sets Exciter to Drawn.
void zone_add(Editor* editor, ZonePlace place);
void zone_copy(Editor* editor);
void zone_delete(Editor* editor);
void zone_add_string(Editor* editor);
void zone_remove_string(Editor* editor);

// The last note played if no zone is there, or else the key that is furthest from any.
ZonePlace zone_place_to_add(const Editor* editor);

// Parts of a gesture, which zone_end_gesture() makes one step of undo if anything changed. A zone
// does not move onto another.
void zone_move(Editor* editor, ZonePlace place);
void zone_turn_knob(Editor* editor, ZoneKnob knob, double value);
void zone_end_gesture(Editor* editor);
