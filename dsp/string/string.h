// One string of a batch: starting it, steering it and keeping its line in order.
// Audio thread, except where noted.
#pragma once

#include "dsp/design/loop_filter.h"
#include "dsp/kernel/string_batch.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
  float left;
  float right;
} CgStereo;

// Set-up thread. `lines` is CG_LANES zeroed lines, one after another.
void cg_batch_init(CgStringBatch* batch, float* lines, size_t capacity, double rate);

// Silences the string at once.
void cg_string_stop(CgString string);

// A silent string starts with these coefficients. A ringing one, which must have the same filters,
// glides to them with a time constant of at least `frames`.
void cg_string_steer(CgString string, const CgLoop* loop, double frames);

// The same for a ringing string, if only this coefficient's target changes.
void cg_string_steer_one(CgString string, CgCoefficient which, float value, double frames);

// Changes the dispersion from no sections to some, or back, by trading them for samples of the
// line.
void cg_string_set_sections(CgString string, size_t sections);

// For a bend so far up that they no longer fit. What they hold is lost.
void cg_string_drop_biquads(CgString string);

static inline CgAllpasses cg_string_allpasses(CgString string)
{
  return (CgAllpasses){(size_t)string.batch->section_count[string.lane],
                       string.batch->biquad_count[string.lane]};
}

// Fades a zone's string in from silence, with this time constant.
void cg_string_fade_in(CgString string, double frames);

// Starts the noise of the bow's hair afresh.
void cg_string_seed_hair(CgString string, uint32_t seed);

void cg_string_hit(CgString string, CgHammer hammer);

// The coefficients as they are on this frame.
CgLoop cg_string_loop(CgString string);

// Adds a loss of `nepers` to every frame from this one on.
void cg_string_damp(CgString string, double nepers);

// Scales the string's motion. The damper's gain so far is moved from the output into the line.
void cg_string_scale(CgString string, float gain);

// Whether no input, bow, hammer, shared bridge or glide acts on it.
bool cg_string_is_left_alone(CgString string);

// For a string that is left alone and exactly still: it need not be played until it is steered.
void cg_string_rest(CgString string);

static inline bool cg_string_is_resting(CgString string)
{
  return string.batch->resting >> string.lane & 1U;
}

// The string's last contribution to the output.
CgStereo cg_string_output(CgString string);

// From a few dozen samples of its wave, damper included.
double cg_string_rough_rms(CgString string);

// Whether the string's wave, damper included, swings by no more than this.
bool cg_string_is_below(CgString string, float swing);

// Must be called on every tick.
void cg_batch_tidy(CgStringBatch* batch);
