// The chosen zone. Whenever there are zones one is chosen, and one of its strings. While
// editor_plays_zones(), editor->sketch is that string's state, and state/edit.h writes it back.
#pragma once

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
