// The zone and the string that the editor works on, read out of the zones' bytes.
#pragma once

#include "gui/model/sketch.h"
#include "gui/model/zones.h"

typedef struct {
  ZonePlace place; // In the zones. While `zone` is being moved, it has another
  size_t string;
  uint64_t digest; // Of the zones that it was read from
  CgZone zone;
  Sketch sketch;   // The string's state, at the size at which it was drawn
  double power;    // The string's, which drawing keeps
  bool is_editing; // So the choice stays, whatever is played
  bool is_changed; // `zone` has an edit that the zones lack
  ZonePlace note;  // The last one played, at its pitch. Its velocity is 0 until there is one
} ZoneChoice;

// Chooses the zone nearest to `place`, and this string or its last. Returns whether anything is
// new, which it never is during an edit or with no zones.
bool zone_choice_read(ZoneChoice* choice, const Zones* zones, ZonePlace place, size_t string);

// Turns to a string of the zone as it now is.
void zone_choice_show_string(ZoneChoice* choice, size_t string);

void zone_choice_take_sketch(ZoneChoice* choice, const Sketch* sketch);

// Makes `zones` with the edit in them, for the caller to release. Returns null, or why not.
const char* zone_choice_write(ZoneChoice* choice, const Zones* zones, Zones** changed);
