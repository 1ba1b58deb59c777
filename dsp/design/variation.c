#include "dsp/design/variation.h"

#include "dsp/base/numbers.h"
#include "dsp/base/phasor.h"

// The most that each may differ at an amount of 1. At a half, two notes are about as far apart as
// two takes by one player.
static const CgVariation widest = {
    .position = 0.07F, .treble = 1.3F, .level = 0.35F, .knock = 0.9F, .angle = 0.8F, .loss = 0.45F};

// Hz: `treble` acts above this.
static const double treble_corner = 1000.0;

// A bow's drift is the sum of three slow waves that never line up. Their rates are in Hz.
static const double drift_rates[CG_DRIFT_WAVES] = {0.37, 1.13, 3.07};
static const CgDrift widest_drift[CG_DRIFT_WAVES] = {
    {4.0, 0.2, 0.2}, {4.0, -0.15, 0.1}, {2.5, 0.1, -0.05}};

// Uniform between -1 and 1, from the high bits of Knuth's 64-bit generator.
static float next_uniform(uint64_t* random)
{
  *random = *random * 6364136223846793005U + 1442695040888963407U;
  return (float)(*random >> 40U) / (float)(1U << 23U) - 1.0F;
}

CgVariation cg_variation_next(uint64_t* random, float amount)
{
  CgVariation variation = {.amount = amount};
  if (amount > 0.0F) {
    variation.position = amount * widest.position * next_uniform(random);
    variation.treble = amount * widest.treble * next_uniform(random);
    variation.level = amount * widest.level * next_uniform(random);
    variation.knock = amount * widest.knock * next_uniform(random);
    variation.angle = amount * widest.angle * next_uniform(random);
    variation.loss = amount * widest.loss * next_uniform(random);
    for (size_t i = 0; i < CG_DRIFT_WAVES; ++i) {
      variation.drift_phase[i] = next_uniform(random);
    }
  }
  return variation;
}

float cg_varied_position(const CgVariation* variation, float position)
{
  return position + variation->position * fminf(fminf(position, 1.0F - position) / 0.15F, 1.0F);
}

double cg_variation_gain(const CgVariation* variation, size_t string, size_t strings)
{
  static const float lean[CG_MAX_STRINGS] = {0.5F, -0.5F, 0.0F};
  return variation->amount > 0.0F
             ? expf(variation->level + (strings > 1 ? lean[string] * variation->angle : 0.0F))
             : 1.0;
}

CgDrift cg_variation_drift(const CgVariation* variation, double seconds)
{
  CgDrift drift = {0.0, 0.0, 1.0};
  for (size_t i = 0; i < CG_DRIFT_WAVES; ++i) {
    const double wave = variation->amount *
                        sin(2.0 * CG_PI * (drift_rates[i] * seconds + variation->drift_phase[i]));
    drift.cents += wave * widest_drift[i].cents;
    drift.pressure += wave * widest_drift[i].pressure;
    drift.level += wave * widest_drift[i].level;
  }
  return drift;
}

// A contact at p gives harmonic k a factor of sin(k pi p), which is exchanged for that of the new
// place. Dividing by it is eased near its zeros, and far more if the shape may not have them.
CG_WIDEST void cg_vary_harmonics(const CgVariation* variation, CgUsualStroke usual,
                                 CgHarmonics harmonics, CgBins varied)
{
  const float position = (float)usual.position;
  const float moved = cg_varied_position(variation, position);
  const float ease = usual.has_nulls ? 0.003F : 0.2F;
  const float corner = (float)cg_max(treble_corner / usual.frequency, 2.0);
  const float lift = expf(variation->treble) - 1.0F;
  float before = 0.0F;
  float after = 0.0F;
  CG_INDEPENDENT
  for (int k = 0; k < (int)harmonics.count; ++k) {
    const float number = (float)(k + 1);
    const float old = cg_turned(0.5F * number * position).imaginary;
    const float place =
        1.0F + (cg_turned(0.5F * number * moved).imaginary - old) * old / (old * old + ease);
    const float tone = 1.0F + lift * number * number / (number * number + corner * corner);
    const CgPhasor phasor = {harmonics.real[k], harmonics.imaginary[k]};
    const CgPhasor changed = cg_scaled(phasor, place * tone);
    before += cg_power(phasor);
    after += cg_power(changed);
    varied.real[k] = changed.real;
    varied.imaginary[k] = changed.imaginary;
  }
  const float scale = after > 0.0F ? sqrtf(before / after) : 0.0F;
  for (size_t k = 0; k < harmonics.count; ++k) {
    varied.real[k] *= scale;
    varied.imaginary[k] *= scale;
  }
}
