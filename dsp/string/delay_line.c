#include "dsp/string/delay_line.h"

#include "dsp/base/numbers.h"

#include <string.h>

// Room for a tick's writing, a partial tile's junk, and the dispersion's samples.
enum { WRITE_AHEAD = CG_TICK + 2 * CG_TILE + CG_MAX_SECTIONS };

size_t cg_line_capacity(size_t longest_period)
{
  // An odd number of cache lines keeps the lanes out of one another's cache sets.
  const size_t needed = longest_period + longest_period / 8 + CG_HISTORY + (size_t)2 * WRITE_AHEAD;
  return ((needed + 15) / 16 | 1U) * 16;
}

static bool is_in_use(CgString string, CgCoefficient which)
{
  return string.batch->target[which][string.lane] != 0.0F || cg_string_value(string, which) != 0.0F;
}

bool cg_string_is_touched(CgString string)
{
  bool touched = string.batch->hammers.frames_left[string.lane] > 0.0F;
  for (CgCoefficient which = CG_FINGER; !touched && which <= CG_GRIP; ++which) {
    touched = is_in_use(string, which);
  }
  return touched;
}

// A glide is straight, so a coefficient is never lower than at one of its ends.
static double lowest(const CgStringBatch* batch, size_t lane, CgCoefficient which)
{
  return cg_min(cg_coefficient(batch, lane, which, batch->remaining[lane]),
                batch->target[which][lane]);
}

// Whether the far taps stay clear of the samples that the loop reads.
static bool has_room_in(const CgStringBatch* batch, size_t lane, float remaining)
{
  const double far = cg_max(cg_coefficient(batch, lane, CG_TOUCH_FAR, remaining),
                            cg_coefficient(batch, lane, CG_PLAY_FAR, remaining));
  return far + 1.1 + CG_MIN_FRACTION <= cg_coefficient(batch, lane, CG_DELAY, remaining);
}

// How many frames the string's contacts can be played ahead of its loop.
static size_t contact_reach(const CgStringBatch* batch, size_t lane)
{
  double reach = CG_TICK;
  if (batch->magnetic >> lane & 1U) {
    reach = lowest(batch, lane, CG_PICKUP_NEAR) - 1.01;
  }
  if (batch->touched >> lane & 1U) {
    const bool has_room =
        has_room_in(batch, lane, batch->remaining[lane]) && has_room_in(batch, lane, 0.0F);
    const double nearest =
        cg_min(lowest(batch, lane, CG_TOUCH_NEAR), lowest(batch, lane, CG_PLAY_NEAR));
    reach = has_room ? cg_min(reach, nearest - 0.01) : 1.0;
  }
  return (size_t)cg_clamp(reach, 1.0, CG_TICK);
}

static void summarise_lanes(CgStringBatch* batch)
{
  uint8_t reach = CG_TICK;
  uint8_t contact_reach = CG_TICK;
  uint8_t biquads = 0;
  int32_t sections = 0;
  for (size_t i = 0; i < CG_LANES; ++i) {
    reach = batch->lane_reach[i] < reach ? batch->lane_reach[i] : reach;
    contact_reach =
        batch->lane_contact_reach[i] < contact_reach ? batch->lane_contact_reach[i] : contact_reach;
    biquads = batch->biquad_count[i] > biquads ? batch->biquad_count[i] : biquads;
    sections = batch->section_count[i] > sections ? batch->section_count[i] : sections;
  }
  batch->reach = reach;
  batch->contact_reach = contact_reach;
  batch->most = (CgAllpasses){(size_t)sections, biquads};
}

void cg_string_summarise(CgString string)
{
  CgStringBatch* batch = string.batch;
  const size_t i = string.lane;
  cg_set_bit(&batch->gliding, i,
             batch->remaining[i] > 0.0F || batch->memory[CG_DC_ERROR][i] != 0.0F);
  cg_set_bit(&batch->magnetic, i, is_in_use(string, CG_MAGNET));
  cg_set_bit(&batch->stiff, i, batch->section_count[i] > 0);
  cg_set_bit(&batch->fully_stiff, i, batch->section_count[i] == CG_MAX_SECTIONS);
  cg_set_bit(&batch->zoned, i, batch->target[CG_SHELF_RATE][i] != 0.0F);
  cg_set_bit(&batch->coupled, i, is_in_use(string, CG_COUPLING));
  cg_set_bit(&batch->touched, i, cg_string_is_touched(string));
  const size_t span = 4 * ((size_t)batch->whole[i] + CG_HISTORY) + (size_t)6 * CG_TICK;
  batch->slide_point[i] = batch->line[i] + cg_fewer(span, batch->capacity - WRITE_AHEAD);
  batch->lane_reach[i] =
      (uint8_t)cg_fewer(CG_TICK, cg_fewer(cg_string_length(string), (size_t)batch->whole[i]));
  batch->lane_contact_reach[i] = (uint8_t)contact_reach(batch, i);
  summarise_lanes(batch);
}

void cg_string_slide_back(CgString string)
{
  CgStringBatch* batch = string.batch;
  const size_t i = string.lane;
  if (batch->head[i] > batch->slide_point[i]) {
    const size_t live = cg_string_live_length(string);
    memmove(batch->line[i], batch->head[i] - live, live * sizeof(float));
    batch->head[i] = batch->line[i] + live;
  }
}
