#include "dsp/lane_layout.h"

#include "dsp/numbers.h"

#include <string.h>

// Room for a tick's writing, a partial tile's junk, and the dispersion's samples.
enum { WRITE_AHEAD = CG_TICK + 2 * CG_TILE + CG_MAX_SECTIONS };

size_t cg_line_capacity(size_t longest_period)
{
  // An odd number of cache lines keeps the lanes out of one another's cache sets.
  const size_t needed = longest_period + longest_period / 8 + CG_HISTORY + (size_t)2 * WRITE_AHEAD;
  return ((needed + 15) / 16 | 1U) * 16;
}

static bool is_in_use(CgLane lane, CgCoefficient which)
{
  return lane.bank->target[which][lane.index] != 0.0F || cg_lane_value(lane, which) != 0.0F;
}

bool cg_lane_is_touched(CgLane lane)
{
  bool touched = lane.bank->hammers.frames_left[lane.index] > 0.0F;
  for (CgCoefficient which = CG_FINGER; !touched && which <= CG_GRIP; ++which) {
    touched = is_in_use(lane, which);
  }
  return touched;
}

// A glide is straight, so a coefficient is never lower than at one of its ends.
static double lowest(const CgBank* bank, size_t lane, CgCoefficient which)
{
  return cg_min(cg_coefficient(bank, lane, which, bank->remaining[lane]),
                bank->target[which][lane]);
}

// Whether the far taps stay clear of the samples that the loop reads.
static bool has_room_in(const CgBank* bank, size_t lane, float remaining)
{
  const double far = cg_max(cg_coefficient(bank, lane, CG_TOUCH_FAR, remaining),
                            cg_coefficient(bank, lane, CG_PLAY_FAR, remaining));
  return far + 1.1 + CG_MIN_FRACTION <= cg_coefficient(bank, lane, CG_DELAY, remaining);
}

// How many frames the lane's contacts can be played ahead of its loop.
static size_t contact_reach(const CgBank* bank, size_t lane)
{
  double reach = CG_TICK;
  if (bank->magnetic >> lane & 1U) {
    reach = lowest(bank, lane, CG_PICKUP_NEAR) - 1.01;
  }
  if (bank->touched >> lane & 1U) {
    const bool has_room =
        has_room_in(bank, lane, bank->remaining[lane]) && has_room_in(bank, lane, 0.0F);
    const double nearest =
        cg_min(lowest(bank, lane, CG_TOUCH_NEAR), lowest(bank, lane, CG_PLAY_NEAR));
    reach = has_room ? cg_min(reach, nearest - 0.01) : 1.0;
  }
  return (size_t)cg_clamp(reach, 1.0, CG_TICK);
}

void cg_lane_summarise(CgLane lane)
{
  CgBank* bank = lane.bank;
  const size_t i = lane.index;
  cg_set_bit(&bank->gliding, i, bank->remaining[i] > 0.0F || bank->memory[CG_DC_DEBT][i] != 0.0F);
  cg_set_bit(&bank->magnetic, i, is_in_use(lane, CG_MAGNET));
  cg_set_bit(&bank->stiff, i, bank->section_count[i] > 0.0F);
  cg_set_bit(&bank->fully_stiff, i, bank->section_count[i] == CG_MAX_SECTIONS);
  cg_set_bit(&bank->touched, i, cg_lane_is_touched(lane));
  const size_t span = 4 * ((size_t)bank->whole[i] + CG_HISTORY) + (size_t)6 * CG_TICK;
  bank->slide_point[i] = bank->line[i] + cg_fewer(span, bank->capacity - WRITE_AHEAD);
  bank->lane_reach[i] =
      (uint8_t)cg_fewer(CG_TICK, cg_fewer(cg_lane_length(lane), (size_t)bank->whole[i]));
  bank->lane_contact_reach[i] = (uint8_t)contact_reach(bank, i);
  bank->reach = CG_TICK;
  bank->contact_reach = CG_TICK;
  for (size_t other = 0; other < CG_LANES; ++other) {
    bank->reach = cg_fewer(bank->reach, bank->lane_reach[other]);
    bank->contact_reach = cg_fewer(bank->contact_reach, bank->lane_contact_reach[other]);
  }
}

void cg_lane_slide_back(CgLane lane)
{
  CgBank* bank = lane.bank;
  const size_t i = lane.index;
  if (bank->head[i] > bank->slide_point[i]) {
    const size_t live = cg_lane_live_length(lane);
    memmove(bank->line[i], bank->head[i] - live, live * sizeof(float));
    bank->head[i] = bank->line[i] + live;
  }
}
