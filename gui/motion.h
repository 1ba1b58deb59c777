// Starting, stepping and playing the slow motion.
#pragma once

#include "gui/editor.h"

void motion_set_mode(Editor* editor, MotionMode mode);

// Goes back to step 0 of the present sketch, and redraws the string's views.
void motion_restart(Editor* editor);

// Restarts on that grid, paused if slow motion was off.
void motion_choose_grid(Editor* editor, SlowGrid grid);

// Slow motion must be on.
void motion_step(Editor* editor);

// Takes the steps that have come due, if it is playing.
void motion_advance(Editor* editor, double seconds);
