// Where a voice's touch really is. A junction that sweeps quickly along a ringing string scrapes
// it, so the touch slides only slowly, and is lifted for a longer move or another type.
// Audio thread.
#pragma once

#include "dsp/params/controls.h"

#include <stdbool.h>

// What the fullest finger and splice reflect. A finger that reflected all would absorb nothing,
// and the splice gives the nut's side 1/81 of the density.
#define CG_FULLEST_FINGER 0.95
#define CG_FULLEST_SPLICE 0.8

typedef struct {
  CgTouchType type;
  float amount;
  float position;
  unsigned waiting; // Ticks until the string has caught up with the last lift or leap
} CgTouch;

// The touch that the controls ask for.
CgTouch cg_touch_of(const CgSettings* settings);

// Moves on by one tick, on a string of this period. Returns false if it has arrived.
bool cg_touch_tick(CgTouch* touch, const CgSettings* settings, double period, double rate);
