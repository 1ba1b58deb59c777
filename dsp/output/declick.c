#include "dsp/output/declick.h"

#include <math.h>

// Time constants, in seconds.
static const double quick_time = 0.0006;
static const double slow_time = 0.03;

// A smaller DC offset is inaudible even if it fades quickly.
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

void cg_declick_init(CgDeclick* declick, double rate)
{
  declick->quick = (CgTail){.fade = (float)exp(-1.0 / (quick_time * rate))};
  declick->slow = (CgTail){.fade = (float)exp(-1.0 / (slow_time * rate))};
}

void cg_declick_add(CgDeclick* declick, CgStereo lost, float share)
{
  add(&declick->quick, lost, share);
}

void cg_declick_add_dc(CgDeclick* declick, CgStereo lost)
{
  add(size_of(lost) < faint ? &declick->quick : &declick->slow, lost, 1.0F);
}

bool cg_declick_is_silent(const CgDeclick* declick)
{
  return size_of(declick->quick.level) < silence && size_of(declick->slow.level) < silence;
}

void cg_declick_mix(CgDeclick* declick, float* left, float* right, size_t frames)
{
  mix(&declick->quick, left, right, frames);
  mix(&declick->slow, left, right, frames);
}
