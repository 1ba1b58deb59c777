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

// For the partials that fill the last chunk: far from any filter's pole.
static const float silent_frequency = 0.25F;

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

CG_INLINE CgPhasor phasor_of(const CgPartials* partials, size_t k)
{
  return (CgPhasor){partials->real[k], partials->imaginary[k]};
}

// Moves a partial on by `samples`, and through the one-pole low-pass for soft playing.
CG_INLINE void place(CgPartials* partials, size_t k, CgPhasor phasor, float samples, float pole)
{
  const CgPhasor back = cg_turned(-partials->frequency[k]);
  const CgPhasor turn = cg_scaled(cg_turned(samples * partials->frequency[k]), 1.0F - pole);
  const CgPhasor placed = cg_times(phasor, cg_over(turn, cg_affine(1.0F, -pole, back)));
  partials->real[k] = placed.real;
  partials->imaginary[k] = placed.imaginary;
  partials->back_real[k] = back.real;
  partials->back_imaginary[k] = back.imaginary;
}

// Into the maker's `moved` arrays. A partial's own decay is left out.
CG_INLINE void move(CgWaveMaker* maker, size_t k, float samples)
{
  const CgPhasor phasor =
      cg_times(phasor_of(&maker->partials, k), cg_turned(samples * maker->partials.frequency[k]));
  maker->moved_real[k] = phasor.real;
  maker->moved_imaginary[k] = phasor.imaginary;
}

// The sum of a partial's next `span` samples, as a geometric series. Adding the samples up would
// also add up the transform's errors.
CG_INLINE float sum_over(const CgPartials* partials, size_t k, float span)
{
  const CgPhasor half = cg_turned(0.5F * span * partials->frequency[k]);
  const CgPhasor middle = cg_times(phasor_of(partials, k), half);
  const float cotangent = -(1.0F + partials->back_real[k]) / partials->back_imaginary[k];
  return half.imaginary * (middle.real * cotangent - middle.imaginary);
}

CG_INLINE size_t choose_for_long_loop(CgWaveMaker* maker, const CgWaveRecipe* recipe,
                                      const CgLoop* loop)
{
  float* frequency = maker->partials.frequency;
  const double highest = 0.98 * fade_end / maker->oversampling;
  size_t count = cg_fewer(recipe->harmonics.count, (size_t)(highest * loop->value[CG_PERIOD]));
  if (recipe->is_modal) {
    count = cg_loop_frequencies(loop, highest, frequency, count);
  } else {
    const float fundamental = 1.0F / loop->value[CG_PERIOD];
    for (int k = 0; k < (int)whole_chunks(count); ++k) {
      frequency[k] = fundamental * (float)(k + 1);
    }
  }
  return count;
}

CG_WIDEST static void make_long_wave(CgWaveMaker* maker, const CgWaveRecipe* recipe,
                                     const CgLoop* loop, float age, CgWave* wave)
{
  CgPartials* partials = &maker->partials;
  const size_t count = choose_for_long_loop(maker, recipe, loop);
  const float slope = (float)maker->oversampling / (fade_end - fade_start);
  const float pole = (float)(recipe->softness / (1.0 + recipe->softness));
  const CgHarmonics harmonics = recipe->harmonics;
  partials->count = whole_chunks(count);
  CG_INDEPENDENT
  for (int k = 0; k < (int)whole_chunks(count); ++k) {
    partials->frequency[k] = k < (int)count ? partials->frequency[k] : silent_frequency;
    const float x =
        fminf(fade_end / (fade_end - fade_start) - slope * partials->frequency[k], 1.0F);
    const float gain = k < (int)count ? x * x * x * (10.0F + x * (6.0F * x - 15.0F)) : 0.0F;
    place(partials, (size_t)k, (CgPhasor){gain * harmonics.real[k], gain * harmonics.imaginary[k]},
          age + 0.5F, pole);
  }

  // Harmonics sum to nothing over a period, and the shorter span is the more exact.
  const double whole = (double)cg_loop_whole(loop);
  const float span = (float)(recipe->is_modal ? whole : whole - loop->value[CG_PERIOD]);
  const size_t reach = (CG_HISTORY + wave->count + 1) / 2;
  const float to_middle = (float)reach + 1.0F - CG_HISTORY;
  float sum = 0.0F;
  CG_INDEPENDENT
  for (size_t k = 0; k < whole_chunks(count); ++k) {
    sum += sum_over(partials, k, span);
    move(maker, k, to_middle);
  }
  wave->line_sum = sum;
  const CgSinusoids sinusoids = {partials->frequency, maker->moved_real, maker->moved_imaginary,
                                 count};
  cg_sum_sinusoids(&maker->summer, sinusoids, maker->samples + reach, reach);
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
  partials->count = whole_chunks(count);
  for (size_t k = count; k < partials->count; ++k) {
    partials->frequency[k] = silent_frequency;
    partials->real[k] = 0.0F;
    partials->imaginary[k] = 0.0F;
  }
}

// Sums the partials from the last sample backward.
CG_WIDEST static void make_short_wave(CgWaveMaker* maker, const CgWaveRecipe* recipe,
                                      const CgLoop* loop, float age, CgWave* wave)
{
  CgPartials* partials = &maker->partials;
  const size_t count = wave->count;
  const size_t whole = cg_loop_whole(loop);
  const float pole = (float)(recipe->softness / (1.0 + recipe->softness));
  float losses[SHORT_LOOP_MODES] = {0};
  choose_for_short_loop(maker, recipe, loop, losses);
  CG_INDEPENDENT
  for (size_t k = 0; k < whole_chunks(partials->count); ++k) {
    place(partials, k, phasor_of(partials, k), age + 0.5F, pole);
    move(maker, k, (float)count);
  }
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
    CG_INDEPENDENT
    for (size_t k = 0; k < whole_chunks(partials->count); ++k) {
      const CgPhasor phasor = {maker->moved_real[k], maker->moved_imaginary[k]};
      const CgPhasor earlier =
          cg_times(phasor, (CgPhasor){partials->back_real[k], partials->back_imaginary[k]});
      sum += phasor.real;
      maker->moved_real[k] = earlier.real;
      maker->moved_imaginary[k] = earlier.imaginary;
    }
    maker->samples[n] = sum;
    wave->line_sum += n >= CG_HISTORY && n < CG_HISTORY + whole ? sum : 0.0F;
  }
}

CgWave cg_wave_make(CgWaveMaker* maker, const CgWaveRecipe* recipe, const CgLoop* loop)
{
  const double period = loop->value[CG_PERIOD];
  const size_t whole = cg_loop_whole(loop);
  const size_t count = recipe->is_modal ? whole : (size_t)(period + 0.5);
  // Samples from the string's release to sample -1. The line starts one step after the release, so
  // that it holds the first reflection, and is read ahead of the output by the tuning allpass's
  // delay. A sample is a slope, so its phase is half a step later still.
  const float age = (float)(cg_loop_overhang(loop) + loop->value[CG_DELAY] - (double)whole);
  CgWave wave = {&maker->partials, maker->samples + CG_HISTORY, count, 0.0};
  if (period < 2.0 * SHORT_LOOP_MODES * maker->oversampling) {
    make_short_wave(maker, recipe, loop, age, &wave);
  } else {
    make_long_wave(maker, recipe, loop, age, &wave);
  }
  return wave;
}

CG_WIDEST CgLoudness cg_wave_loudness(CgWave wave, double softness)
{
  const float* earlier = wave.samples - 1;
  const float lag = (float)softness;
  float energy = 0.0F;
  float peak = 0.0F;
  for (size_t n = 0; n < wave.count; ++n) {
    energy += wave.samples[n] * wave.samples[n];
    peak = fmaxf(peak, fabsf(wave.samples[n] + lag * (wave.samples[n] - earlier[n])));
  }
  return (CgLoudness){sqrt(energy / (double)wave.count), peak};
}
