// A string's place in its delay line, and how many frames the kernel may play at once. Audio
// thread.
#pragma once

#include "dsp/kernel/string_batch.h"

#include <stdbool.h>
#include <stddef.h>

// Any thread. The floats that a line needs for periods up to `longest_period`.
size_t cg_line_capacity(size_t longest_period);

static inline void cg_set_bit(unsigned* bits, size_t index, bool on)
{
  *bits = (*bits & ~(1U << index)) | (unsigned)on << index;
}

static inline float cg_string_value(CgString string, CgCoefficient which)
{
  return cg_coefficient(string.batch, string.lane, which, string.batch->remaining[string.lane]);
}

static inline size_t cg_string_length(CgString string)
{
  return (size_t)(int)(cg_string_value(string, CG_DELAY) - CG_MIN_FRACTION);
}

// The samples behind the write head that may still be read.
static inline size_t cg_string_live_length(CgString string)
{
  return cg_string_length(string) + CG_HISTORY;
}

// By any contact but the pickup.
bool cg_string_is_touched(CgString string);

// Brings the batch's bits and reaches up to date, after any change to the string.
void cg_string_summarise(CgString string);

// Moves the live samples to the start of the line, if the head has gone far enough.
void cg_string_slide_back(CgString string);
