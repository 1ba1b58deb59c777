// A zone's string as a sketch, and back. The sketch's straight pieces have just the string's first
// 255 modes.
#pragma once

#include "dsp/params/zone.h"
#include "gui/model/sketch.h"

// Scaled to fill its range.
Sketch sketch_of_string(const CgZoneString* string);

// The power of the string's wave at the bridge, in the zone's own scale.
double string_power(const CgZoneString* string);

// Does nothing to a silent string.
void string_set_power(CgZoneString* string, double power);

// Gives one string the sketch's state at this power. The level then makes up for any change in how
// much of the zone is too high to be heard at its key.
void zone_take_sketch(CgZone* zone, size_t string, const Sketch* sketch, double power);

// One string that sounds as the sketch does when it is the drawing, and as loud.
void zone_of_sketch(CgZone* zone, unsigned key, unsigned velocity, const Sketch* sketch);
