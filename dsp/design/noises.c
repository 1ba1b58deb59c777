#include "dsp/design/noises.h"

#include "dsp/base/numbers.h"

// A hump across the bands: each noise is one or two of these.
typedef struct {
  float band;   // Its middle: 3 is 400 Hz, 8 is 1.9 kHz and 12 is 5.2 kHz
  float spread; // Bands either side at which it has fallen by 6 dB
  float level;  // Of the middle band
  float t60;    // Seconds
} Hump;

// A wide contact is a thumb or soft felt, and loses the upper hump.
static const Hump pick[] = {{1.5F, 2.0F, 0.07F, 0.16F}, {10.5F, 2.5F, 0.11F, 0.035F}};
static const Hump hammer[] = {{2.0F, 2.5F, 0.11F, 0.35F}, {7.5F, 2.0F, 0.06F, 0.08F}};
static const Hump bow[] = {{4.0F, 2.5F, 0.06F, 0.25F}, {9.0F, 2.5F, 0.04F, 0.18F}};
static const Hump damper[] = {{2.0F, 2.0F, 0.08F, 0.15F}, {8.0F, 2.0F, 0.015F, 0.08F}};

static float height_at(const Hump* hump, float band)
{
  const float away = (band - hump->band) / hump->spread;
  const float fall = 1.0F + 0.414F * away * away;
  return hump->level / (fall * fall);
}

static CgKnock knock_of(Hump low, Hump high)
{
  CgKnock knock;
  for (int band = 0; band < CG_KNOCK_BANDS; ++band) {
    const float lower = height_at(&low, (float)band);
    const float upper = height_at(&high, (float)band);
    knock.level[band] = lower + upper;
    knock.t60[band] = (lower * low.t60 + upper * high.t60) / (lower + upper);
  }
  return knock;
}

CgKnock cg_exciter_knock(const CgSettings* settings, double velocity)
{
  const float* control = settings->value;
  const float exciter = control[CG_EXCITER];
  const bool is_struck = exciter == CG_EXCITER_HAMMER || exciter == CG_EXCITER_STRIKE;
  const Hump* humps = exciter == CG_EXCITER_BOW ? bow : is_struck ? hammer : pick;
  const bool has_width = exciter != CG_EXCITER_DRAWN && exciter != CG_EXCITER_BOW;
  const double dullness =
      (has_width ? 10.0 * control[CG_WIDTH] : 0.0) + control[CG_DYNAMICS] * (1.0 - velocity);
  Hump high = humps[1];
  high.band -= (float)cg_min(2.0 * dullness, 3.0);
  high.level /= (float)(1.0 + 2.0 * dullness);
  return knock_of(humps[0], high);
}

CgKnock cg_damper_knock(void)
{
  return knock_of(damper[0], damper[1]);
}
