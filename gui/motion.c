#include "gui/motion.h"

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
  if (editor->motion.mode != MOTION_OFF) {
    editor_redraw(editor, PANEL_TRANSFORM);
  }
}

static void widen_reach(Motion* motion)
{
  for (size_t m = 0; m < motion->model.nodes; ++m) {
    motion->reach = cg_max(motion->reach, fabs(motion->model.fdtd.state.now[m]));
  }
}

// One round trip is rehearsed to find the picture's scale. Only a junction can then outgrow it.
void motion_restart(Editor* editor)
{
  Motion* motion = &editor->motion;
  if (motion->mode != MOTION_OFF) {
    const Sketch start = source_stand_in(editor_source(editor), &editor->settings, &editor->sketch);
    slow_motion_start(&motion->model, &start, &editor->settings, motion->grid);
    motion->reach = 0;
    for (size_t n = 0; n < 2 * motion->model.nodes; ++n) {
      widen_reach(motion);
      cg_fdtd_step(&motion->model.fdtd);
    }
    slow_motion_start(&motion->model, &start, &editor->settings, motion->grid);
    motion->steps_due = 0;
  }
  redraw_motion(editor);
}

void motion_set_mode(Editor* editor, MotionMode mode)
{
  const bool was_off = editor->motion.mode == MOTION_OFF;
  editor->motion.mode = mode;
  if (was_off || mode == MOTION_OFF) {
    motion_restart(editor);
  }
  editor_redraw(editor, PANEL_TRANSFORM);
}

void motion_step(Editor* editor)
{
  slow_motion_step(&editor->motion.model);
  widen_reach(&editor->motion);
  redraw_motion(editor);
}

void motion_advance(Editor* editor, double seconds)
{
  Motion* motion = &editor->motion;
  if (motion->mode == MOTION_PLAYING) {
    motion->steps_due +=
        cg_clamp(seconds, 0, longest_tick) / crossing_seconds * (double)(motion->model.nodes - 1);
    while (motion->steps_due >= 1) {
      motion->steps_due -= 1;
      motion_step(editor);
    }
  }
}

void motion_choose_grid(Editor* editor, SlowGrid grid)
{
  editor->motion.grid = grid;
  if (editor->motion.mode == MOTION_OFF) {
    editor->motion.mode = MOTION_PAUSED;
  }
  motion_restart(editor);
}
