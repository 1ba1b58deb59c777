#include "gui/model/level_edit.h"

#include "dsp/base/numbers.h"

#include <math.h>

// In dB. Below this a level may be another partial's leakage.
static const double least_trusted = -55.0;

// Against the strongest partial's. A partial that sits on the pickup's node, or under a finger,
// must not be raised until it drowns the string.
static const double least_transfer = -36.0;
static const double most_transfer = 24.0;

// A mode this far below the strongest is rounding, and has no phase worth keeping.
static const double rounding = -90.0;

// A new mode has the sign that a pluck here would give it, so that several make no spike.
static const double usual_position = 0.16;

static CgMode mode_of(const CgZoneString* string, size_t partial)
{
  return partial < string->mode_count ? string->modes[partial] : (CgMode){0};
}

// At the bridge, in dB.
static double size_of(const CgZone* zone, size_t partial)
{
  double power = 0;
  for (size_t s = 0; s < zone->string_count; ++s) {
    const CgMode mode = mode_of(&zone->strings[s], partial);
    power += pow((double)(partial + 1) * hypotf(mode.displacement, mode.sweep), 2);
  }
  return 10 * log10(cg_max(power, 1e-30));
}

static double largest_size(const CgZone* zone)
{
  double largest = -INFINITY;
  for (size_t k = 0; k < CG_ZONE_MODES; ++k) {
    largest = fmax(largest, size_of(zone, k));
  }
  return largest;
}

static void learn_transfer(LevelEdit* edit, size_t partial, double level)
{
  edit->partials[partial].transfer =
      cg_clamp(level - edit->partials[partial].size, edit->usual_transfer + least_transfer,
               edit->usual_transfer + most_transfer);
}

void level_edit_begin(LevelEdit* edit, const CgZone* base, const Forecast* heard)
{
  *edit = (LevelEdit){.base = *base};
  double strongest = least_trusted;
  for (size_t k = 0; k < FORECAST_PARTIALS; ++k) {
    edit->partials[k].goal = k < heard->partial_count ? heard->partials[k].level : -INFINITY;
    edit->partials[k].size = size_of(base, k);
    if (edit->partials[k].goal > strongest) {
      strongest = edit->partials[k].goal;
      edit->usual_transfer = strongest - cg_max(edit->partials[k].size, largest_size(base) - 40);
    }
  }
  for (size_t k = 0; k < FORECAST_PARTIALS; ++k) {
    edit->partials[k].transfer = edit->usual_transfer;
    if (edit->partials[k].goal > least_trusted) {
      learn_transfer(edit, k, edit->partials[k].goal);
    }
  }
}

void level_edit_move(LevelEdit* edit, size_t partial, double level)
{
  edit->partials[partial].is_moved = true;
  edit->partials[partial].goal = level;
}

static void set_mode(CgZoneString* string, size_t partial, CgMode mode, double gain)
{
  while (string->mode_count <= partial) {
    string->modes[string->mode_count++] = (CgMode){0};
  }
  string->modes[partial] = (CgMode){(float)(gain * mode.displacement), (float)(gain * mode.sweep)};
}

// In all the strings alike, at 0 dB.
static CgMode new_mode(size_t partial, size_t strings)
{
  const double k = (double)partial + 1;
  return (CgMode){(float)copysign(1 / (k * sqrt((double)strings)), sin(k * CG_PI * usual_position)),
                  0.0F};
}

void level_edit_apply(LevelEdit* edit, CgZone* zone)
{
  const CgZone* base = &edit->base;
  const double least = cg_max(largest_size(base) + rounding, -200);
  for (size_t k = 0; k < FORECAST_PARTIALS; ++k) {
    if (!edit->partials[k].is_moved) {
      continue;
    }
    const double goal = edit->partials[k].goal;
    const double was = size_of(base, k);
    const bool is_new = was < least;
    edit->partials[k].size = goal - edit->partials[k].transfer;
    const double gain = goal > LEVEL_EDIT_SILENCE_DB
                            ? pow(10, (edit->partials[k].size - (is_new ? 0 : was)) / 20)
                            : 0;
    for (size_t s = 0; s < base->string_count; ++s) {
      set_mode(&zone->strings[s], k,
               is_new ? new_mode(k, base->string_count) : mode_of(&base->strings[s], k), gain);
    }
  }
  for (size_t k = 0; k < FORECAST_PARTIALS; ++k) {
    const CgMode trim = edit->partials[k].trim;
    const CgMode mode = mode_of(&zone->strings[0], k);
    if (trim.displacement != 0.0F || trim.sweep != 0.0F) {
      set_mode(&zone->strings[0], k,
               (CgMode){mode.displacement + trim.displacement, mode.sweep + trim.sweep}, 1);
    }
  }
}

// The engine evens out each note's loudness, so levels are known only against one another. They
// are held against the strongest partial that has not been moved, or failing that the strongest.
double level_edit_offset(const LevelEdit* edit, const Forecast* heard)
{
  double offset = 0;
  double best = -INFINITY;
  for (size_t k = 0; k < heard->partial_count; ++k) {
    const double goal = edit->partials[k].goal;
    const double rank = goal + (edit->partials[k].is_moved ? LEVEL_EDIT_SILENCE_DB : 0);
    if (goal > (edit->partials[k].is_moved ? LEVEL_EDIT_SILENCE_DB : least_trusted) &&
        rank > best) {
      best = rank;
      offset = goal - heard->partials[k].level;
    }
  }
  return offset;
}

double level_edit_hear(LevelEdit* edit, const Forecast* heard)
{
  const double offset = level_edit_offset(edit, heard);
  double miss = 0;
  for (size_t k = 0; k < heard->partial_count; ++k) {
    if (edit->partials[k].is_moved && edit->partials[k].goal > LEVEL_EDIT_SILENCE_DB) {
      const double level = heard->partials[k].level + offset;
      learn_transfer(edit, k, level);
      miss = cg_max(miss, fabs(level - edit->partials[k].goal));
    }
  }
  return miss;
}
