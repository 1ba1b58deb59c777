#include "gui/model/level_trim.h"

#include "dsp/base/numbers.h"

#include <math.h>

// Partials this far apart leak so little that they are trimmed together.
enum { STRIDE = 4, PASSES = 2 };

static const double near_enough = 0.5; // dB

typedef struct {
  size_t count;
  double level[FORECAST_PARTIALS]; // On the goals' scale
} Levels;

typedef struct {
  LevelEdit* edit;
  HearEdit hear;
  void* context;
} Trimming;

static Levels levels_now(const Trimming* trimming)
{
  const Forecast heard = trimming->hear(trimming->context);
  const double offset = level_edit_offset(trimming->edit, &heard);
  Levels levels = {.count = heard.partial_count};
  for (size_t k = 0; k < levels.count; ++k) {
    levels.level[k] = heard.partials[k].level + offset;
  }
  return levels;
}

static double miss_of(const LevelEdit* edit, const Levels* levels, size_t partial)
{
  return fabs(cg_max(levels->level[partial], LEVEL_EDIT_SILENCE_DB) -
              cg_max(edit->partials[partial].goal, LEVEL_EDIT_SILENCE_DB));
}

static double total_miss(const LevelEdit* edit, const Levels* levels)
{
  double total = 0;
  for (size_t k = 0; k < levels->count; ++k) {
    total += miss_of(edit, levels, k);
  }
  return total;
}

static double power_of(double level)
{
  return pow(10, level / 10);
}

static void add_trim(LevelEdit* edit, size_t partial, double displacement, double sweep)
{
  edit->partials[partial].trim.displacement += (float)displacement;
  edit->partials[partial].trim.sweep += (float)sweep;
}

// With each partial's mode moved by its step, in one direction of the plane.
static Levels probe(const Trimming* trimming, const double* steps, double across, double up)
{
  for (size_t k = 0; k < FORECAST_PARTIALS; ++k) {
    add_trim(trimming->edit, k, across * steps[k], up * steps[k]);
  }
  const Levels levels = levels_now(trimming);
  for (size_t k = 0; k < FORECAST_PARTIALS; ++k) {
    add_trim(trimming->edit, k, -across * steps[k], -up * steps[k]);
  }
  return levels;
}

// With its mode moved by z steps, a partial's power is t |z + d|^2. Three probes give t and d, and
// a move along d changes its level and keeps its phase. Returns whether any needed a trim.
static bool trim_some(const Trimming* trimming, const Levels* now, size_t first)
{
  LevelEdit* edit = trimming->edit;
  double steps[FORECAST_PARTIALS] = {0};
  bool is_needed = false;
  for (size_t k = first; k < now->count; k += STRIDE) {
    if (miss_of(edit, now, k) > near_enough) {
      steps[k] = sqrt(power_of(now->level[k] - edit->usual_transfer)) / (double)(k + 1);
      is_needed = true;
    }
  }
  if (!is_needed) {
    return false;
  }
  const Levels ahead = probe(trimming, steps, 1, 0);
  const Levels behind = probe(trimming, steps, -1, 0);
  const Levels aside = probe(trimming, steps, 0, 1);
  for (size_t k = first; k < now->count; k += STRIDE) {
    const double here = power_of(now->level[k]);
    const double t = (power_of(ahead.level[k]) + power_of(behind.level[k])) / 2 - here;
    if (t > 1e-3 * here) { // Or the mode has no hold on its partial
      const double goal = edit->partials[k].goal;
      const double change = (goal > LEVEL_EDIT_SILENCE_DB ? sqrt(power_of(goal) / here) : 0) - 1;
      const double across = (power_of(ahead.level[k]) - power_of(behind.level[k])) / (4 * t);
      const double up = (power_of(aside.level[k]) - here - t) / (2 * t);
      add_trim(edit, k, change * across * steps[k], change * up * steps[k]);
    }
  }
  return true;
}

// A round may upset a weak neighbour, which a later one puts right. So none is taken back at once.
void level_trim(LevelEdit* edit, HearEdit hear, void* context)
{
  const Trimming trimming = {edit, hear, context};
  Levels now = levels_now(&trimming);
  LevelEdit best = *edit;
  double least_miss = total_miss(edit, &now);
  for (size_t round = 0; round < (size_t)PASSES * STRIDE; ++round) {
    if (trim_some(&trimming, &now, round % STRIDE)) {
      now = levels_now(&trimming);
      if (total_miss(edit, &now) < least_miss) {
        least_miss = total_miss(edit, &now);
        best = *edit;
      }
    }
  }
  *edit = best;
}
