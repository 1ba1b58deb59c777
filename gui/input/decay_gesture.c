#include "gui/input/decay_gesture.h"

#include "dsp/base/numbers.h"
#include "dsp/design/loop_filter.h"
#include "dsp/keys/player.h"
#include "gui/layout/sound_plots.h"
#include "gui/state/edit.h"
#include "gui/state/sound.h"
#include "gui/state/update.h"
#include "gui/state/zone_edit.h"

#include <math.h>

enum { MOST_CORRECTIONS = 3 };

static const double near_enough = 0.02; // As a share of the T60

static void touch_controls(Editor* editor, bool is_grabbed)
{
  host_link_touch(&editor->link, CG_DECAY, is_grabbed);
  host_link_touch(&editor->link, CG_DAMPING, is_grabbed);
}

static void stretch_decay(Editor* editor, double stretch)
{
  const SoundEdit* edit = &editor->sound_edit;
  const Losses losses = loss_edit_solve(&edit->losses, stretch);
  if (!edit->is_in_zone) {
    editor_move_control(editor, CG_DECAY, (float)losses.decay);
    editor_move_control(editor, CG_DAMPING, (float)sqrt(losses.treble));
    return;
  }
  CgZone* zone = zone_change(editor);
  for (size_t s = 0; zone && s < zone->string_count; ++s) {
    zone->strings[s].traits = traits_with_losses(edit->first_traits[s], losses);
  }
  editor_outdate(editor);
}

// Not at the press, so that a click changes nothing.
static void start_moving(Editor* editor, size_t partial)
{
  SoundEdit* edit = &editor->sound_edit;
  sound_follow_zone(editor);
  editor_catch_up(editor);
  const double pitch = editor->tuning.temperament.pitch[editor->last_key];
  if (partial >= editor->forecast.partial_count) {
    return;
  }
  const double frequency =
      cg_playable_frequency(cg_key_frequency(&editor->settings, pitch), REHEARSAL_RATE);
  const CgZone* zone = zone_chosen(editor);
  edit->is_moving_losses = true;
  edit->is_in_zone = zone != NULL;
  edit->first_t60 = editor->forecast.partials[partial].t60;
  if (zone) {
    edit_remember(editor);
    edit->losses = loss_edit_of_zone(&editor->settings, zone, frequency, partial);
    for (size_t s = 0; s < CG_MAX_STRINGS; ++s) {
      edit->first_traits[s] = zone->strings[s].traits;
    }
  } else {
    edit_remember_controls(editor);
    edit->losses = loss_edit_of_controls(&editor->settings, frequency, partial);
    touch_controls(editor, true);
  }
}

static bool begin(Editor* editor, Press press)
{
  (void)press;
  return !editor_awaits_drawing(editor);
}

// drag.amount is how far the dot has risen, in decades.
static void drag(Editor* editor, Point point, double share)
{
  const double rise = share * (editor->drag.last.y - point.y) / decay_plot(&editor->layout).h;
  if (rise != 0 && !editor->sound_edit.is_moving_losses) {
    start_moving(editor, (size_t)editor->drag.target.index);
  }
  if (rise != 0 && editor->sound_edit.is_moving_losses) {
    editor->drag.amount = cg_clamp(editor->drag.amount + rise * DECAY_PLOT_DECADES,
                                   -DECAY_PLOT_DECADES, DECAY_PLOT_DECADES);
    stretch_decay(editor, pow(10, editor->drag.amount));
  }
}

// The T60 that was asked for, over the one that is heard.
static double shortfall(Editor* editor, double wanted)
{
  editor_catch_up(editor);
  const double t60 = editor->forecast.partials[editor->sound_edit.losses.partial].t60;
  return t60 > 0 && wanted > 0 ? wanted / t60 : 1;
}

// A touch and the other strings have losses of their own, which only the forecast knows. A step
// that gains little is taken back, or a dot that cannot move would wind the losses to their ends.
static void correct(Editor* editor, double stretch)
{
  const double wanted = stretch * editor->sound_edit.first_t60;
  double miss = shortfall(editor, wanted);
  for (int i = 0; i < MOST_CORRECTIONS && fabs(log(miss)) > near_enough; ++i) {
    stretch_decay(editor, stretch * miss);
    const double next = shortfall(editor, wanted);
    if (fabs(log(next)) > 0.8 * fabs(log(miss))) {
      stretch_decay(editor, stretch);
      return;
    }
    stretch *= miss;
    miss = next;
  }
}

static void end(Editor* editor, Target target)
{
  (void)target;
  SoundEdit* edit = &editor->sound_edit;
  if (edit->is_moving_losses) {
    correct(editor, pow(10, editor->drag.amount));
    edit->is_moving_losses = false;
    if (!edit->is_in_zone) {
      touch_controls(editor, false);
    }
    edit_end(editor);
  }
}

const Gesture decay_gesture = {.press = begin, .drag = drag, .release = end};
