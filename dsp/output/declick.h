// Avoids a click where the output would step, as when a string stops: the opposite step is added,
// and fades away. Audio thread.
#pragma once

#include "dsp/string/string.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
  CgStereo level;
  float fade;
} CgTail;

typedef struct {
  CgTail quick;
  CgTail slow;
} CgDeclick;

void cg_declick_init(CgDeclick* declick, double rate);

// Call when `share` of the level `lost` is about to vanish from the output.
void cg_declick_add(CgDeclick* declick, CgStereo lost, float share);

// The same for a finished string's DC offset. Nothing masks that, so it fades more slowly.
void cg_declick_add_dc(CgDeclick* declick, CgStereo lost);

bool cg_declick_is_silent(const CgDeclick* declick);

void cg_declick_mix(CgDeclick* declick, float* left, float* right, size_t frames);
