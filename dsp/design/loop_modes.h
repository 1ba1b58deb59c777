// The frequencies of a long loop's modes, found all at once. It does for a zone's string what
// cg_loop_modes() does for any, to a hundredth of their spacing and thirty times as fast.
// Any thread.
#pragma once

#include "dsp/design/loop_filter.h"
#include "dsp/params/zone.h"

#include <stddef.h>

enum { CG_FREQUENCY_ROOM = 16 };

// Writes up to `count` frequencies below `highest`, both in turns per sample, and returns how many.
// `count` is at most CG_ZONE_MODES, and the loop has no first-order sections. `frequencies` needs
// CG_FREQUENCY_ROOM to spare.
size_t cg_loop_frequencies(const CgLoop* loop, double highest, float* frequencies, size_t count);
