#include "dsp/design/initial_wave.h"

#include "dsp/base/numbers.h"
#include "dsp/base/phasor.h"
#include "dsp/base/prefault.h"
#include "dsp/design/loop_modes.h"

#include <stdlib.h>

// In a loop shorter than twice this at 48 kHz, the upper modes are far from harmonic and fade much
// within one period. Its wave is always built from those modes, with their decay.
enum { SHORT_LOOP_MODES = 48 };

// Such a loop's modes are used up to this many turns per sample at 48 kHz. At higher rates the
// ultrasonic ones are left out, but for the first few.
static const double highest_mode = 0.465;
static const double least_modes = 10.0;

// A longer loop's partials fade out between these, so that a sharp shape neither aliases nor
// spends its energy on ultrasound. A steeper fade would ring into the bridge.
static const float fade_start = 0.245F;
static const float fade_end = 0.5F;

bool cg_wave_maker_init(CgWaveMaker* maker, double rate, size_t longest_period)
{
  const size_t reach = (longest_period + CG_HISTORY) / 2 + 2;
  maker->oversampling = cg_max(1.0, round(rate / 48000.0));
  maker->samples = cg_allocate_prefaulted(2 * reach * sizeof(float));
  return maker->samples && cg_summer_init(&maker->summer, reach);
}

void cg_wave_maker_free(CgWaveMaker* maker)
{
  cg_summer_free(&maker->summer);
  free(maker->samples);
}

static size_t whole_chunks(size_t count)
{
  return (count + CG_PARTIAL_CHUNK - 1) / CG_PARTIAL_CHUNK * CG_PARTIAL_CHUNK;
}

static void pad(CgPartials* partials, size_t count)
{
  partials->count = whole_chunks(count);
  for (size_t k = count; k < partials->count; ++k) {
    partials->frequency[k] = 0.25F;
    partials->real[k] = 0.0F;
    partials->imaginary[k] = 0.0F;
  }
}

CG_WIDEST static void choose_for_long_loop(CgWaveMaker* maker, const CgWaveRecipe* recipe,
                                           const CgLoop* loop)
{
  CgPartials* partials = &maker->partials;
  const CgHarmonics harmonics = recipe->harmonics;
  const double highest = 0.98 * fade_end / maker->oversampling;
  size_t count = cg_fewer(harmonics.count, (size_t)(highest * loop->value[CG_PERIOD]));
  if (recipe->is_modal) {
    count = cg_loop_frequencies(loop, highest, partials->frequency, count);
  } else {
    const double fundamental = 1.0 / loop->value[CG_PERIOD];
    CG_INDEPENDENT
    for (int k = 0; k < (int)count; ++k) {
      partials->frequency[k] = (float)(fundamental * (k + 1));
    }
  }
  const float slope = (float)maker->oversampling / (fade_end - fade_start);
  CG_INDEPENDENT
  for (size_t k = 0; k < count; ++k) {
    const float left = fade_end / (fade_end - fade_start) - slope * partials->frequency[k];
    const float x = left < 1.0F ? left : 1.0F;
    const float gain = x * x * x * (10.0F + x * (6.0F * x - 15.0F));
    partials->real[k] = gain * harmonics.real[k];
    partials->imaginary[k] = gain * harmonics.imaginary[k];
  }
  pad(partials, count);
}

// Writes each mode's loss, in nepers per sample.
static void choose_for_short_loop(CgWaveMaker* maker, const CgWaveRecipe* recipe,
                                  const CgLoop* loop, float losses[SHORT_LOOP_MODES])
{
  CgPartials* partials = &maker->partials;
  const double period = loop->value[CG_PERIOD];
  const double highest =
      cg_clamp((least_modes + 0.5) / period, highest_mode / maker->oversampling, highest_mode);
  CgLoopMode modes[SHORT_LOOP_MODES];
  const size_t count = cg_loop_modes(loop, 2.0 * CG_PI * highest, modes,
                                     cg_fewer(recipe->harmonics.count, SHORT_LOOP_MODES));
  for (size_t k = 0; k < count; ++k) {
    // The line holds velocity, which for a given shape rises with the mode's frequency.
    const double frequency = modes[k].omega / (2.0 * CG_PI);
    const float gain = recipe->is_modal ? 1.0F : (float)(frequency * period / ((double)k + 1.0));
    partials->frequency[k] = (float)frequency;
    partials->real[k] = gain * recipe->harmonics.real[k];
    partials->imaginary[k] = gain * recipe->harmonics.imaginary[k];
    losses[k] = (float)modes[k].sigma;
  }
  pad(partials, count);
}

// Moves the phasors on by `samples`, and through the one-pole low-pass.
CG_WIDEST static void place(CgPartials* partials, float samples, double softness)
{
  const float pole = (float)(softness / (1.0 + softness));
  CG_INDEPENDENT
  for (size_t k = 0; k < whole_chunks(partials->count); ++k) {
    const CgPhasor back = cg_turned(-partials->frequency[k]);
    const CgPhasor turn = cg_scaled(cg_turned(samples * partials->frequency[k]), 1.0F - pole);
    const CgPhasor phasor = cg_times((CgPhasor){partials->real[k], partials->imaginary[k]},
                                     cg_over(turn, cg_affine(1.0F, -pole, back)));
    partials->real[k] = phasor.real;
    partials->imaginary[k] = phasor.imaginary;
    partials->back_real[k] = back.real;
    partials->back_imaginary[k] = back.imaginary;
  }
}

// Into the maker's `moved` arrays. A partial's own decay is left out.
CG_WIDEST static void move(CgWaveMaker* maker, float samples)
{
  const CgPartials* partials = &maker->partials;
  CG_INDEPENDENT
  for (size_t k = 0; k < whole_chunks(partials->count); ++k) {
    const CgPhasor phasor = cg_times((CgPhasor){partials->real[k], partials->imaginary[k]},
                                     cg_turned(samples * partials->frequency[k]));
    maker->moved_real[k] = phasor.real;
    maker->moved_imaginary[k] = phasor.imaginary;
  }
}

// The sum of the samples that the line holds, as a geometric series of each partial. Adding them up
// would also add up the transform's errors. `span` is their count, or that less a common period.
CG_WIDEST static double sum_of_line(const CgPartials* partials, float span)
{
  float sum = 0.0F;
  CG_SUMMING(sum)
  for (size_t k = 0; k < whole_chunks(partials->count); ++k) {
    const CgPhasor half = cg_turned(0.5F * span * partials->frequency[k]);
    const CgPhasor middle = cg_times((CgPhasor){partials->real[k], partials->imaginary[k]}, half);
    const float cotangent = -(1.0F + partials->back_real[k]) / partials->back_imaginary[k];
    sum += half.imaginary * (middle.real * cotangent - middle.imaginary);
  }
  return sum;
}

static void sum_steady(CgWaveMaker* maker, size_t count)
{
  const size_t reach = (CG_HISTORY + count + 1) / 2;
  move(maker, (float)reach + 1.0F - CG_HISTORY);
  const CgSinusoids sinusoids = {maker->partials.frequency, maker->moved_real,
                                 maker->moved_imaginary, maker->partials.count};
  cg_sum_sinusoids(&maker->summer, sinusoids, maker->samples + reach, reach);
}

// Starts from the last sample and steps back. `age` is the time since the string was let go, at
// sample -1.
CG_WIDEST static void sum_decaying(CgWaveMaker* maker, const float* losses, float age, size_t count)
{
  CgPartials* partials = &maker->partials;
  move(maker, (float)count);
  for (size_t k = 0; k < partials->count; ++k) {
    const float at_end = expf(-losses[k] * (age + (float)count));
    const float at_start = expf(-losses[k] * age);
    const float growth = expf(losses[k]);
    maker->moved_real[k] *= at_end;
    maker->moved_imaginary[k] *= at_end;
    partials->real[k] *= at_start;
    partials->imaginary[k] *= at_start;
    partials->back_real[k] *= growth;
    partials->back_imaginary[k] *= growth;
  }
  for (size_t n = CG_HISTORY + count; n-- > 0;) {
    float sum = 0.0F;
    CG_SUMMING(sum)
    for (size_t k = 0; k < whole_chunks(partials->count); ++k) {
      const CgPhasor phasor = {maker->moved_real[k], maker->moved_imaginary[k]};
      const CgPhasor earlier =
          cg_times(phasor, (CgPhasor){partials->back_real[k], partials->back_imaginary[k]});
      sum += phasor.real;
      maker->moved_real[k] = earlier.real;
      maker->moved_imaginary[k] = earlier.imaginary;
    }
    maker->samples[n] = sum;
  }
}

CgWave cg_wave_make(CgWaveMaker* maker, const CgWaveRecipe* recipe, const CgLoop* loop)
{
  const double period = loop->value[CG_PERIOD];
  const size_t whole = cg_loop_whole(loop);
  const size_t count = recipe->is_modal ? whole : (size_t)(period + 0.5);
  // The line starts one step after the string is let go, so that it holds the first reflection. It
  // is read ahead of the output by the tuning allpass's delay, and a sample is a slope, which lies
  // half a step on.
  const float age = (float)(cg_loop_overhang(loop) + loop->value[CG_DELAY] - (double)whole);
  CgWave wave = {&maker->partials, maker->samples + CG_HISTORY, count, 0.0};
  if (period < 2.0 * SHORT_LOOP_MODES * maker->oversampling) {
    float losses[SHORT_LOOP_MODES] = {0};
    choose_for_short_loop(maker, recipe, loop, losses);
    place(&maker->partials, age + 0.5F, recipe->softness);
    sum_decaying(maker, losses, age, count);
    for (size_t n = 0; n < whole; ++n) {
      wave.line_sum += wave.samples[n];
    }
  } else {
    choose_for_long_loop(maker, recipe, loop);
    place(&maker->partials, age + 0.5F, recipe->softness);
    sum_steady(maker, count);
    wave.line_sum = sum_of_line(&maker->partials, (float)((double)whole - (recipe->is_modal ? 0.0 : period)));
  }
  return wave;
}

CG_WIDEST CgLoudness cg_wave_loudness(CgWave wave, double softness)
{
  const float* earlier = wave.samples - 1;
  const float lag = (float)softness;
  float energy = 0.0F;
  float peak = 0.0F;
  CG_SUMMING(energy)
  for (size_t n = 0; n < wave.count; ++n) {
    energy += wave.samples[n] * wave.samples[n];
  }
  CG_MAXIMISING(peak)
  for (size_t n = 0; n < wave.count; ++n) {
    const float size = fabsf(wave.samples[n] + lag * (wave.samples[n] - earlier[n]));
    peak = size > peak ? size : peak;
  }
  return (CgLoudness){sqrt(energy / (double)wave.count), peak};
}
