#include "gui/state/playback.h"

#include "dsp/base/numbers.h"

#include <math.h>

// How long a wave takes to cross the string in slow motion, on any grid.
static const double crossing_seconds = 3.0;

// After a stall, the picture goes on from where it was.
static const double longest_tick = 0.1;

static void redraw_motion(Editor* editor)
{
  editor_redraw(editor, PANEL_K);
  editor_redraw(editor, PANEL_W);
  if (editor->playback.mode != PLAYBACK_OFF) {
    editor_redraw(editor, PANEL_TRANSFORM);
  }
}

static void widen_reach(Playback* playback)
{
  for (size_t m = 0; m < playback->model.nodes; ++m) {
    playback->reach = cg_max(playback->reach, fabs(playback->model.fdtd.state.now[m]));
  }
}

// A trial run of one round trip finds the largest displacement, which sets the picture's scale.
// Only a string with a junction can swing further later.
void playback_restart(Editor* editor)
{
  Playback* playback = &editor->playback;
  if (playback->mode != PLAYBACK_OFF) {
    const Sketch start =
        excitation_stand_in(editor_excitation(editor), &editor->settings, &editor->sketch);
    slow_motion_start(&playback->model, &start, &editor->settings, playback->grid);
    playback->reach = 0;
    for (size_t n = 0; n < 2 * playback->model.nodes; ++n) {
      widen_reach(playback);
      cg_fdtd_step(&playback->model.fdtd);
    }
    slow_motion_start(&playback->model, &start, &editor->settings, playback->grid);
    playback->steps_due = 0;
  }
  redraw_motion(editor);
}

void playback_set_mode(Editor* editor, PlaybackMode mode)
{
  const bool was_off = editor->playback.mode == PLAYBACK_OFF;
  editor->playback.mode = mode;
  if (was_off || mode == PLAYBACK_OFF) {
    playback_restart(editor);
  }
  editor_redraw(editor, PANEL_TRANSFORM);
}

void playback_step(Editor* editor)
{
  slow_motion_step(&editor->playback.model);
  widen_reach(&editor->playback);
  redraw_motion(editor);
}

void playback_advance(Editor* editor, double seconds)
{
  Playback* playback = &editor->playback;
  if (playback->mode == PLAYBACK_PLAYING) {
    playback->steps_due +=
        cg_clamp(seconds, 0, longest_tick) / crossing_seconds * (double)(playback->model.nodes - 1);
    while (playback->steps_due >= 1) {
      playback->steps_due -= 1;
      playback_step(editor);
    }
  }
}

void playback_choose_grid(Editor* editor, SlowGrid grid)
{
  editor->playback.grid = grid;
  if (editor->playback.mode == PLAYBACK_OFF) {
    editor->playback.mode = PLAYBACK_PAUSED;
  }
  playback_restart(editor);
}
