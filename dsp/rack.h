// The strings of eight voices. A voice has the same lane in each bank: up to three strings that
// share a bridge, and a twin that answers the other voices. Audio thread.
//
// The twin stands for what a shared bridge would add to the voice's strings. It only listens, so
// sympathy can neither feed back nor shorten a note.
#pragma once

#include "dsp/bank.h"
#include "dsp/kernel.h"

#include <stdbool.h>
#include <stddef.h>

enum { CG_MAX_STRINGS = 3, CG_TWIN = CG_MAX_STRINGS, CG_RACK_BANKS };

typedef struct {
  CgBank banks[CG_RACK_BANKS];
  alignas(32) float own[CG_TICK * CG_LANES]; // Each voice's share of the bus
} CgRack;

// What racks play into and from, for up to one tick.
typedef struct {
  CgMix mix;
  float picked_up[CG_TICK * CG_LANES];
  float driven[CG_LANES][CG_TICK + CG_TILE];
  const CgKernel* kernel;
  const float* input; // Drives the strings, or null. The longest period's worth lies behind it
} CgDesk;

static inline bool cg_rack_is_sounding(const CgRack* rack)
{
  return rack->banks[0].sounding != 0;
}

void cg_rack_play_strings(CgRack* rack, CgDesk* desk, size_t frames);

// Adds what the rack's strings have just played to `bus`. Only a rack with twins may.
void cg_rack_send(const CgRack* rack, float* bus, size_t frames);

// Plays the same frames, once every rack has sent.
void cg_rack_play_twins(CgRack* rack, CgDesk* desk, const float* bus, size_t frames);
