// A magnetic pickup: the string's velocity at a point, which is the sum of the two waves there.
// Audio thread.
#pragma once

#include "dsp/kernel/string_batch.h"

#include <stdbool.h>

// Sets the loop's pickup coefficients. `magnetic` is whether the pickup is in use.
void cg_pickup_place(CgLoop* loop, bool magnetic, double position);

// What the pickup reads from a line whose write head is at `head`.
float cg_pickup_at(const CgLoop* loop, const float* head);
