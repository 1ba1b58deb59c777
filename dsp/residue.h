// Hides a step in the output: the opposite step is added, and dies away.
// Audio thread.
#pragma once

#include "dsp/lane.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
  CgStereo level;
  float fade;
} CgTail;

typedef struct {
  CgTail quick;
  CgTail slow;
} CgResidue;

void cg_residue_init(CgResidue* residue, double rate);

// Makes up for `share` of `lost` having left the output.
void cg_residue_add(CgResidue* residue, CgStereo lost, float share);

// The same for a string that has died, and may have left DC with no sound to hide its going.
void cg_residue_add_dc(CgResidue* residue, CgStereo lost);

bool cg_residue_is_silent(const CgResidue* residue);

void cg_residue_mix(CgResidue* residue, float* left, float* right, size_t frames);
