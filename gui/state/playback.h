// Starting, stepping and playing the slow motion.
#pragma once

#include "gui/state/state.h"

void playback_set_mode(Editor* editor, PlaybackMode mode);

// Goes back to step 0 of the present sketch, and redraws the string's views.
void playback_restart(Editor* editor);

// Restarts on that grid, paused if slow motion was off.
void playback_choose_grid(Editor* editor, SlowGrid grid);

// Slow motion must be on.
void playback_step(Editor* editor);

// Takes the steps that have come due, if it is playing.
void playback_advance(Editor* editor, double seconds);
