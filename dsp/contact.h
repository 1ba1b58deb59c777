// Things that meet a string at a point: a finger, a mass, a splice, a hammer, a bow, and the
// pickup. They work on the delay line in place, ahead of the loop. Audio thread.
#pragma once

#include "dsp/bank.h"

#include <stddef.h>

// How many frames the lane's contacts can be played ahead of its loop.
size_t cg_contact_reach(const CgBank* bank, size_t lane);

// Plays all of a bank's contacts from the write heads on, into these frames of `picked_up`.
void cg_contact_play(CgBank* bank, float (*picked_up)[CG_TICK + CG_TILE], size_t first, size_t end);
