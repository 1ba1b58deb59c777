// Turns the controls into the contacts' coefficients. Each call needs the loop designed first, and
// places nothing on a string that is too short to have room. Any thread.
#pragma once

#include "dsp/design/loop_filter.h"
#include "dsp/kernel/string_batch.h"
#include "dsp/params/controls.h"
#include "dsp/string/touch.h"

#include <stdbool.h>

bool cg_contacts_fit(const CgLoop* loop);

void cg_place_touch(CgLoop* loop, const CgTouch* touch);

// How much the waves between a splice's taps are scaled in the line; 1 with no splice.
double cg_splice_scale(const CgLoop* loop);

// Sets where the hammer meets the string.
void cg_place_exciter(CgLoop* loop, double position);

// The same for the bow, with the level of its note and its pressure, both 0 to 1. It does not
// grip unless `is_down`.
void cg_place_bow(CgLoop* loop, double position, double level, double pressure, bool is_down);

// Gives a bow that has been placed the noise of its hair.
void cg_roughen_bow(CgLoop* loop, double roughness, double rate);

// The share of its stiffness that a string keeps under the bow. More would pull the note sharp.
#define CG_BOWED_STIFFNESS 0.02F

// The string with the losses under which a bow keeps Helmholtz motion.
CgStringPhysics cg_bowed_physics(CgStringPhysics physics, double position, double pressure);

// A hammer that is about to hit. `level` is the note's, 0 to 1, and `share` this string's part of
// it.
CgHammer cg_throw_hammer(const CgLoop* loop, const CgSettings* settings, double rate, double level,
                         double share);
