// One string of a bank: starting it, steering it and keeping its line in order.
// Audio thread, except where noted.
#pragma once

#include "dsp/bank.h"
#include "dsp/loop.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
  CgBank* bank;
  size_t index;
} CgLane;

typedef struct {
  float left;
  float right;
} CgStereo;

// Any thread. The floats that a line needs for periods up to `longest_period`.
size_t cg_line_capacity(size_t longest_period);

// Set-up thread. `lines` is CG_LANES zeroed lines, one after another.
void cg_bank_init(CgBank* bank, float* lines, size_t capacity, double rate);

// Silences the string at once.
void cg_lane_stop(CgLane lane);

// A silent string starts with these coefficients. A ringing one, which must have as many sections,
// glides to them with a time constant of at least `frames`.
void cg_lane_steer(CgLane lane, const CgLoop* loop, double frames);

// Changes the dispersion from no sections to some, or back, by trading them for samples of the
// line.
void cg_lane_set_sections(CgLane lane, size_t sections);

void cg_lane_hit(CgLane lane, CgHammer hammer);

// The coefficients as they are on this frame.
CgLoop cg_lane_loop(CgLane lane);

// Adds a loss of `nepers` to every frame from this one on.
void cg_lane_damp(CgLane lane, double nepers);

// Scales the string's motion, and makes the line hold its true level again after any damping.
void cg_lane_scale(CgLane lane, float gain);

// The string's last contribution to the output.
CgStereo cg_lane_output(CgLane lane);

// Whether the string's wave, damper included, swings by no more than this.
bool cg_lane_is_below(CgLane lane, float swing);

// Must be called on every tick.
void cg_bank_tidy(CgBank* bank);
