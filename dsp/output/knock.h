// Plays the knocks of all notes through one set of noise bands, so that a chord costs no more than
// a note. The powers of independent noises add, so each band gets the sum of the notes' powers.
// That is worked out for every tick, and the bands' gains run straight from one tick to the next.
// Audio thread, except where noted.
#pragma once

#include "dsp/kernel/kernel.h"
#include "dsp/params/zone.h"
#include "dsp/string/string.h"

#include <stdbool.h>
#include <stddef.h>

// One note's knock. All zero is silence.
typedef struct {
  float power[CG_KNOCK_BANDS]; // At the next tick
  float fade[CG_KNOCK_BANDS];  // What a tick leaves of it
  CgStereo gain;
  float damping; // Nepers of amplitude per frame
  bool is_sounding;
} CgNoteKnock;

typedef struct {
  CgNoiseBands bands;
  float unit_gain[CG_KNOCK_BANDS]; // Gives the band an RMS of 1
  float power[2][CG_KNOCK_BANDS];  // On each side, at the next tick
  double rate;
  size_t frames_left; // Until the next tick. The instrument keeps it up to date
  bool is_sounding;
} CgKnocks;

// Set-up thread.
void cg_knocks_init(CgKnocks* knocks, double rate);

void cg_knocks_reset(CgKnocks* knocks);

// Adds to the note's knock on this frame. `level` multiplies the knock's own.
void cg_knock_start(CgKnocks* knocks, CgNoteKnock* note, const CgKnock* knock, float level);

// Gives the next knock other noise than it would have had.
void cg_knocks_reseed(CgKnocks* knocks, uint32_t seed);

// On every tick while they sound: begin, then carry each sounding knock into the new tick, then
// end.
void cg_knocks_begin_tick(CgKnocks* knocks);
void cg_knock_carry(CgKnocks* knocks, CgNoteKnock* note);
void cg_knocks_end_tick(CgKnocks* knocks);

void cg_knocks_play(CgKnocks* knocks, const CgKernel* kernel, CgMix* mix, size_t frames);
