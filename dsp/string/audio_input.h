// The resonator's input, as the paper's additive input: the same signal is added to both waves at
// a point. One reaches the bridge directly and the other inverted, by way of the nut, so the two
// can be read from the input's past and added there. Unlike a point that moves along the line,
// that stays smooth while `position` or the pitch changes. Audio thread, except where noted.
#pragma once

#include "dsp/kernel/string_batch.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
  float* memory;
  size_t past;         // Samples kept behind `now`
  float* now;          // Room for a tick of the two sides' mean, which drives the strings
  float left[CG_TICK]; // The dry sound of the same frames
  float right[CG_TICK];
} CgInput;

// Set-up thread. Returns false when out of memory. Release `memory` with free().
bool cg_input_init(CgInput* input, size_t longest_period);

void cg_input_reset(CgInput* input);

// Takes a block, replacing what is not finite with 0. A null side is silence.
void cg_input_write(CgInput* input, const float* left, const float* right, size_t frames);

void cg_input_advance(CgInput* input, size_t frames);

void cg_input_place(CgLoop* loop, double position, double gain);

// What reaches one string's bridge, from the frame at `now` on.
void cg_input_read(const CgStringBatch* batch, size_t lane, const float* now, float* out,
                   size_t frames);
