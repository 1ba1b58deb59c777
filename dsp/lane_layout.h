// Where a string lies in its line, and what that lets the kernel do. Private to lane.c.
#pragma once

#include "dsp/lane.h"

#include <stdbool.h>
#include <stddef.h>

static inline void cg_set_bit(unsigned* bits, size_t index, bool on)
{
  *bits = (*bits & ~(1U << index)) | (unsigned)on << index;
}

static inline float cg_lane_value(CgLane lane, CgCoefficient which)
{
  return cg_coefficient(lane.bank, lane.index, which, lane.bank->remaining[lane.index]);
}

static inline size_t cg_lane_length(CgLane lane)
{
  return (size_t)(int)(cg_lane_value(lane, CG_DELAY) - CG_MIN_FRACTION);
}

// The samples behind the write head that may still be read.
static inline size_t cg_lane_live_length(CgLane lane)
{
  return cg_lane_length(lane) + CG_HISTORY;
}

// By any contact but the pickup.
bool cg_lane_is_touched(CgLane lane);

// Brings the bank's bits and reaches up to date, after any change to the lane.
void cg_lane_summarise(CgLane lane);

// Moves the live samples to the start of the line, if the head has gone far enough.
void cg_lane_slide_back(CgLane lane);
