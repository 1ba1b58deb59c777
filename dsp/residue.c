#include "dsp/residue.h"

#include <math.h>

// Time constants, in seconds.
static const double quick_time = 0.0006;
static const double slow_time = 0.03;

// Less DC than this can go quickly unheard.
static const float faint = 1e-5F;
static const float silence = 1e-9F;

static float size_of(CgStereo level)
{
  return fabsf(level.left) + fabsf(level.right);
}

static void add(CgTail* tail, CgStereo lost, float share)
{
  tail->level.left += share * lost.left;
  tail->level.right += share * lost.right;
}

static void mix(CgTail* tail, float* restrict left, float* restrict right, size_t frames)
{
  CgStereo level = tail->level;
  for (size_t i = 0; i < frames && size_of(level) >= silence; ++i) {
    level = (CgStereo){level.left * tail->fade, level.right * tail->fade};
    left[i] += level.left;
    right[i] += level.right;
  }
  tail->level = level;
}

void cg_residue_init(CgResidue* residue, double rate)
{
  residue->quick = (CgTail){.fade = (float)exp(-1.0 / (quick_time * rate))};
  residue->slow = (CgTail){.fade = (float)exp(-1.0 / (slow_time * rate))};
}

void cg_residue_add(CgResidue* residue, CgStereo lost, float share)
{
  add(&residue->quick, lost, share);
}

void cg_residue_add_dc(CgResidue* residue, CgStereo lost)
{
  add(size_of(lost) < faint ? &residue->quick : &residue->slow, lost, 1.0F);
}

bool cg_residue_is_silent(const CgResidue* residue)
{
  return size_of(residue->quick.level) < silence && size_of(residue->slow.level) < silence;
}

void cg_residue_mix(CgResidue* residue, float* left, float* right, size_t frames)
{
  mix(&residue->quick, left, right, frames);
  mix(&residue->slow, left, right, frames);
}
