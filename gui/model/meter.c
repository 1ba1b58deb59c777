#include "gui/model/meter.h"

#include "dsp/base/numbers.h"

#include <math.h>

static const double fall_rate = 30.0; // dB a second

bool meter_hear(Meter* meter, const float peak[2])
{
  bool has_changed = false;
  for (int side = 0; side < 2; ++side) {
    const double height = peak[side] > 0.0F ? 20.0 * log10f(peak[side]) - METER_FLOOR_DB : 0.0;
    has_changed |= height > cg_min(meter->height[side], meter->highest);
    meter->height[side] = cg_clamp(height, meter->height[side], METER_TOP_DB - METER_FLOOR_DB);
    meter->highest = cg_max(meter->highest, height);
  }
  return has_changed;
}

bool meter_fall(Meter* meter, double seconds)
{
  const bool was_lit = meter->height[0] > 0.0 || meter->height[1] > 0.0;
  for (int side = 0; side < 2; ++side) {
    meter->height[side] = cg_max(meter->height[side] - fall_rate * cg_max(seconds, 0.0), 0.0);
  }
  return was_lit;
}
