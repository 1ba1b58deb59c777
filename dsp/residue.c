#include "dsp/residue.h"

#include <math.h>

static const double time_constant = 0.0006;
static const float silence = 1e-9F;

void cg_residue_init(CgResidue* residue, double rate)
{
  *residue = (CgResidue){.fade = (float)exp(-1.0 / (time_constant * rate))};
}

void cg_residue_add(CgResidue* residue, CgStereo lost, float share)
{
  residue->level.left += share * lost.left;
  residue->level.right += share * lost.right;
}

bool cg_residue_is_silent(const CgResidue* residue)
{
  return fabsf(residue->level.left) + fabsf(residue->level.right) < silence;
}

void cg_residue_mix(CgResidue* residue, float* restrict left, float* restrict right, size_t frames)
{
  for (size_t i = 0; i < frames && !cg_residue_is_silent(residue); ++i) {
    residue->level.left *= residue->fade;
    residue->level.right *= residue->fade;
    left[i] += residue->level.left;
    right[i] += residue->level.right;
  }
}
