// The strings of sixteen voices. A voice has the same lane in each batch: up to three strings that
// share a bridge, and a twin that answers the other voices. Audio thread.
//
// The twin stands for what a shared bridge would add to the voice's strings. It only listens, so
// sympathy can neither feed back nor shorten a note.
#pragma once

#include "dsp/kernel/kernel.h"
#include "dsp/kernel/string_batch.h"
#include "dsp/params/zone.h"

#include <stdbool.h>
#include <stddef.h>

enum { CG_TWIN = CG_MAX_STRINGS, CG_VOICE_STRINGS };

typedef struct {
  CgStringBatch batches[CG_VOICE_STRINGS];
  alignas(CG_WIDEST_VECTOR) float own[CG_TICK * CG_LANES]; // Each voice's share of the bus
} CgVoiceGroup;

// What groups play into and from, for up to one tick.
typedef struct {
  CgMix mix;
  float picked_up[CG_TICK * CG_LANES];
  float driven[CG_LANES][CG_TICK + CG_TILE];
  const CgKernel* kernel;
  const float* input; // Drives the strings, or null. The longest period's worth lies behind it
} CgWorkspace;

static inline bool cg_voice_group_is_sounding(const CgVoiceGroup* group)
{
  return group->batches[0].sounding != 0;
}

void cg_voice_group_play_strings(CgVoiceGroup* group, CgWorkspace* workspace, size_t frames);

// Adds what the group's strings have just played to `bus`. Only a group with twins may.
void cg_voice_group_send(const CgVoiceGroup* group, float* bus, size_t frames);

// Plays the same frames, once every group has sent.
void cg_voice_group_play_twins(CgVoiceGroup* group, CgWorkspace* workspace, const float* bus,
                               size_t frames);
