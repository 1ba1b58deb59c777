// A stereo peak meter, whose bars rise at once and fall slowly. All zero is silence.
#pragma once

#include <stdbool.h>

#define METER_FLOOR_DB (-60.0)
#define METER_TOP_DB 6.0

typedef struct {
  double height[2]; // dB above the floor
  double highest;   // The same, for the highest peak since it was cleared, and with no top
} Meter;

// These two return whether what it shows has changed.
bool meter_hear(Meter* meter, const float peak[2]);
bool meter_fall(Meter* meter, double seconds);

static inline bool meter_has_clipped(const Meter* meter)
{
  return meter->highest > -METER_FLOOR_DB;
}
