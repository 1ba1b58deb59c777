// The files of presets/zones/ that are drawn from rules, not learned from recordings.
#pragma once

#include "dsp/params/zone_format.h"

enum { DRAWN_ZONE_SETS = 3 };

// The slug of the set's preset, which also names its file.
const char* drawn_zones_name(size_t set);

// Returns null, or why there are no bytes.
const char* drawn_zones_encode(size_t set, CgZoneBytes* encoded);
