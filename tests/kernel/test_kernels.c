// Every vector path against the portable one, and against itself at other block sizes, on seeded
// random playing of the instrument and of both resonators.
#include "dsp/base/float_mode.h"
#include "dsp/base/numbers.h"
#include "dsp/instrument.h"
#include "tests/support/check.h"
#include "tests/support/measure.h"
#include "tests/support/random.h"
#include "tests/support/zones.h"

#include <stdlib.h>

enum { STEPS = 24, STEP_FRAMES = 500, FRAMES = STEPS * STEP_FRAMES };
enum { STRING_SEEDS = 24, PLAIN_SEEDS = STRING_SEEDS + 8, SEEDS = PLAIN_SEEDS + 8 };

static const double rates[] = {8000.0, 44100.0, 48000.0, 96000.0};

static void move_controls(CgInstrument* instrument, Random* random, double chance)
{
  CgSettings settings = instrument->common.settings;
  for (size_t i = 0; i < CG_CONTROL_COUNT; ++i) {
    // Later controls draw on a copy, so that adding one leaves the rest of a performance as it was.
    Random copy = {random->state + i * 0x9E3779B97F4A7C15U};
    Random* source = cg_control_is_optional(i) ? &copy : random;
    if (random_uniform(source, 0.0, 1.0) < chance && i != CG_GAIN) {
      settings.value[i] =
          (float)random_uniform(source, cg_controls[i].minimum, cg_controls[i].maximum);
    }
  }
  // Dry input is the same on every path, and would hide the strings.
  settings.value[CG_MIX] = 1.0F;
  settings.value[CG_ENABLED] = 1.0F;
  cg_instrument_set_controls(instrument, &settings);
}

static void improvise(CgInstrument* instrument, Random* random)
{
  CgKeyboard* keyboard = &instrument->keyboard;
  const unsigned channel = random_below(random, 2);
  cg_key_down(keyboard, channel, random_below(random, CG_KEYS),
              (float)random_uniform(random, 0.2, 1.0));
  if (random_below(random, 6) == 0) {
    cg_keyboard_channel(keyboard, channel)->bend = (float)random_uniform(random, -1.0, 1.0);
  }
  if (random_below(random, 10) == 0) {
    cg_all_keys_up(keyboard, channel);
  }
  move_controls(instrument, random, 0.01);
}

// Each resonator gets a seed at every rate.
static CgKind kind_of(unsigned seed)
{
  if (seed < STRING_SEEDS || seed >= PLAIN_SEEDS) {
    return CG_KIND_STRING;
  }
  return seed < STRING_SEEDS + COUNT_OF(rates) ? CG_KIND_RESONATOR : CG_KIND_STEREO_RESONATOR;
}

static CgSides noise_for(CgKind kind)
{
  static float noise[2 * FRAMES];
  Random random = random_seed(1);
  for (size_t n = 0; n < COUNT_OF(noise); ++n) {
    noise[n] = (float)random_uniform(&random, -0.25, 0.25);
  }
  return (CgSides){noise, kind == CG_KIND_STEREO_RESONATOR ? noise + FRAMES : noise};
}

// The last seeds play zones, with their knocks. The caller frees the set.
static CgZoneSet* give_zones(CgInstrument* instrument, unsigned seed)
{
  if (seed < PLAIN_SEEDS) {
    return NULL;
  }
  const CgZoneBytes encoded = zones_encoded_like_learned(seed, 20);
  const char* fault = NULL;
  CgZoneSet* set = cg_zone_set_new(encoded.bytes, encoded.size, &fault);
  assert_null(fault);
  free(encoded.bytes);
  CgSettings settings = instrument->common.settings;
  settings.value[CG_EXCITER] = CG_EXCITER_DRAWN;
  settings.value[CG_NOISE] = 1.0F;
  cg_instrument_set_controls(instrument, &settings);
  cg_instrument_set_zones(instrument, set);
  return set;
}

// The left channel, then the right.
static Signal perform(const CgKernel* kernel, unsigned seed, size_t block, float* out)
{
  const double rate = rates[seed % COUNT_OF(rates)];
  CgInstrument* instrument = cg_instrument_new(kind_of(seed), rate, kernel);
  const CgSides noise = noise_for(kind_of(seed));
  const CgFloatMode mode = cg_float_mode_enter();
  Random random = random_seed(seed);
  move_controls(instrument, &random, 0.6);
  CgZoneSet* zones = give_zones(instrument, seed);
  for (size_t step = 0; step < FRAMES; step += STEP_FRAMES) {
    improvise(instrument, &random);
    for (size_t done = 0; done < STEP_FRAMES; done += block) {
      float* left = out + step + done;
      const CgSides input = cg_sides_after(noise, step + done);
      cg_instrument_render(instrument, &input, left, left + FRAMES,
                           cg_fewer(block, STEP_FRAMES - done));
    }
  }
  cg_float_mode_set(mode);
  cg_instrument_free(instrument);
  free(zones);
  return (Signal){out, (size_t)2 * FRAMES, rate};
}

static float wanted_samples[2 * FRAMES];
static float heard_samples[2 * FRAMES];

static void vector_paths_agree_with_the_portable_one(void** state)
{
  (void)state;
  const CgKernel* kernels[CG_MAX_KERNELS];
  const size_t count = cg_list_kernels(kernels);
  if (count == 1) {
    skip();
  }
  Worst worst = {.what = "difference from the portable path over the peak", .limit = 1e-4};
  for (unsigned seed = 0; seed < SEEDS; ++seed) {
    const Signal wanted = perform(kernels[0], seed, STEP_FRAMES, wanted_samples);
    assert_between(measure_peak(wanted), 1e-3, 8.0);
    for (size_t k = 1; k < count; ++k) {
      const Signal heard = perform(kernels[k], seed, STEP_FRAMES, heard_samples);
      worst_note(&worst, measure_difference(heard, wanted, 1.0) / measure_peak(wanted),
                 "%s, seed %u", kernels[k]->name, seed);
    }
  }
  assert_worst(&worst);
}

static void block_size_changes_no_bit_on_any_path(void** state)
{
  (void)state;
  const size_t blocks[] = {1, 3, 37};
  const CgKernel* kernels[CG_MAX_KERNELS];
  const size_t count = cg_list_kernels(kernels);
  Worst worst = {.what = "difference between block sizes", .limit = 0.0};
  for (unsigned seed = 0; seed < SEEDS; ++seed) {
    for (size_t k = 0; k < count; ++k) {
      const Signal wanted = perform(kernels[k], seed, STEP_FRAMES, wanted_samples);
      const Signal heard =
          perform(kernels[k], seed, blocks[seed % COUNT_OF(blocks)], heard_samples);
      worst_note(&worst, measure_difference(heard, wanted, 1.0), "%s, seed %u", kernels[k]->name,
                 seed);
    }
  }
  assert_worst(&worst);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(vector_paths_agree_with_the_portable_one),
      cmocka_unit_test(block_size_changes_no_bit_on_any_path),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
