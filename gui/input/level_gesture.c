#include "gui/input/level_gesture.h"

#include "dsp/base/numbers.h"
#include "gui/layout/sound_plots.h"
#include "gui/model/level_trim.h"
#include "gui/model/zone_sketch.h"
#include "gui/state/edit.h"
#include "gui/state/playback.h"
#include "gui/state/sound.h"
#include "gui/state/update.h"
#include "gui/state/zone_edit.h"

#include <math.h>

enum { MOST_CORRECTIONS = 6 };

static const double near_enough = 0.15; // dB

// A drag that began without zones is of the drawing, which is the one string of `state`.
static void show_state(Editor* editor, const CgZone* state)
{
  CgZone* zone = editor->zone_choice.is_editing ? zone_change(editor) : NULL;
  if (zone) {
    *zone = *state;
    zone_choice_show_string(&editor->zone_choice, zone_chosen_string(editor));
    editor_show_exciter(editor);
  } else {
    editor->sketch = sketch_of_string(&state->strings[0]);
    edit_show(editor);
  }
}

static void show_edit(Editor* editor)
{
  LevelEdit* edit = &editor->sound_edit.levels;
  CgZone state = edit->base;
  level_edit_apply(edit, &state);
  show_state(editor, &state);
}

// The state that is heard, or the nearest to it, in each string that the edit will change. Felt
// leaves little of a strike above the partials that are shown.
static CgZone heard_state(const Editor* editor)
{
  CgZone state;
  if (zone_chosen(editor)) {
    state = *zone_chosen(editor);
  } else {
    cg_zone_init(&state, FORECAST_FIRST_KEY, 1);
  }
  const Excitation excitation = editor_excitation(editor);
  const Sketch sketch = excitation_stand_in(excitation, &editor->settings, &editor->sketch);
  for (size_t s = 0; !editor_plays_zones(editor) && s < state.string_count; ++s) {
    CgZoneString* string = &state.strings[s];
    zone_take_sketch(&state, s, &sketch, string_power(string) > 0 ? string_power(string) : 1);
    if (excitation == EXCITATION_HAMMER) {
      string->mode_count = cg_fewer(string->mode_count, FORECAST_PARTIALS);
    }
  }
  return state;
}

static void correct(Editor* editor)
{
  for (int i = 0; i < MOST_CORRECTIONS; ++i) {
    const Forecast heard = sound_levels(editor);
    if (level_edit_hear(&editor->sound_edit.levels, &heard) < near_enough) {
      return;
    }
    show_edit(editor);
  }
}

// A hammer or a bow becomes the state that has the same partials.
static void match_levels(Editor* editor, const Forecast* shown)
{
  LevelEdit* edit = &editor->sound_edit.levels;
  const CgZone state = edit->base;
  show_state(editor, &state);
  const Forecast drawn = sound_levels(editor);
  level_edit_begin(edit, &state, &drawn);
  for (size_t k = 0; k < cg_fewer(shown->partial_count, drawn.partial_count); ++k) {
    if (fabs(shown->partials[k].level - drawn.partials[k].level) > near_enough) {
      level_edit_move(edit, k, shown->partials[k].level);
    }
  }
  show_edit(editor);
  correct(editor);
}

// Bars that the pointer jumps over lie on its path.
static void sweep(Editor* editor, Point point, double share)
{
  (void)share;
  const Rect plot = level_plot(&editor->layout);
  const Point from = editor->drag.last;
  const size_t first = partial_at(plot, from.x);
  const size_t last = partial_at(plot, point.x);
  for (size_t k = cg_fewer(first, last); k <= cg_more(first, last); ++k) {
    const double along =
        k == last ? 1 : ((double)k - (double)first) / ((double)last - (double)first);
    if (k < editor->forecast.partial_count) {
      level_edit_move(&editor->sound_edit.levels, k,
                      level_at(plot, from.y + along * (point.y - from.y)));
    }
  }
  editor->hover.index = (int)last;
  show_edit(editor);
}

static bool begin(Editor* editor, Press press)
{
  editor_catch_up(editor);
  if (!editor_can_draw(editor) || editor_awaits_drawing(editor) ||
      (size_t)press.target.index >= editor->forecast.partial_count) {
    return false;
  }
  playback_set_mode(editor, PLAYBACK_OFF);
  sound_follow_zone(editor);
  editor_catch_up(editor);
  const Forecast shown = editor->forecast;
  const CgZone state = heard_state(editor);
  const bool is_drawn = editor_excitation(editor) == EXCITATION_DRAWN;
  edit_begin(editor);
  level_edit_begin(&editor->sound_edit.levels, &state, &shown);
  if (!is_drawn) {
    match_levels(editor, &shown);
  }
  editor->sound_edit.is_moving_levels = true;
  sweep(editor, press.point, 1);
  return true;
}

static Forecast hear_edit(void* editor)
{
  show_edit(editor);
  return sound_levels(editor);
}

// A zone's strings start in their own true modes, and so need no trim.
static void end(Editor* editor, Target target)
{
  (void)target;
  SoundEdit* edit = &editor->sound_edit;
  correct(editor);
  if (!zone_chosen(editor)) {
    level_trim(&edit->levels, hear_edit, editor);
  }
  show_edit(editor);
  editor_catch_up(editor); // For the levels' offset
  edit->is_moving_levels = false;
  edit_end(editor);
}

const Gesture level_gesture = {.press = begin, .drag = sweep, .release = end};
