// Hides a step in the output: the opposite step is added, and dies away.
// Audio thread.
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

// Makes up for `share` of `lost` having left the output.
void cg_declick_add(CgDeclick* declick, CgStereo lost, float share);

// The same for a string that has died, and may have left DC with no sound to hide its going.
void cg_declick_add_dc(CgDeclick* declick, CgStereo lost);

bool cg_declick_is_silent(const CgDeclick* declick);

void cg_declick_mix(CgDeclick* declick, float* left, float* right, size_t frames);
