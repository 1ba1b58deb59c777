// A magnetic pickup: the string's velocity at a point, which is the sum of the two waves there.
// Audio thread.
#pragma once

#include "dsp/bank.h"

#include <stddef.h>

// Sets the loop's pickup coefficients. `magnetic` is whether the pickup is in use.
void cg_pickup_place(CgLoop* loop, bool magnetic, double position);

// What the pickup reads from a line whose write head is at `head`.
float cg_pickup_at(const CgLoop* loop, const float* head);

// How many frames the pickup can be read ahead of its string's loop.
size_t cg_pickup_reach(const CgBank* bank, size_t lane);

// Writes out[first..end), where frame 0 is at the write head and the loop has played up to `first`.
void cg_pickup_read(const CgBank* bank, size_t lane, float* out, size_t first, size_t end);
