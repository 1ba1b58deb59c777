// The presets of presets/voiced.def: even across the keys, alive, and true to their drawn zones.
#include "presets/presets.h"
#include "tests/support/rig.h"
#include "tools/voicing/drawn_zones.h"

#include <stdio.h>
#include <stdlib.h>

enum { LOWEST = 40, HIGHEST = 84, KEYS = HIGHEST - LOWEST + 1, OCTAVE = 12 };

static void load(Rig* rig, const char* slug)
{
  char uri[128];
  (void)snprintf(uri, sizeof uri, PRESET_PREFIX "%s", slug);
  assert_ok(host_load_preset(rig->host, uri));
}

static bool is_voiced_instrument(const Preset* preset)
{
  return preset->kind == CG_KIND_STRING && preset->bank != BANK_RECORDED;
}

// In dB, of both channels over the first 0.3 s.
static double level_of(Rig* rig, int key)
{
  const double left = measure_rms(rig_play(rig, key, 100, 0.3));
  const double level = decibels(hypot(left, measure_rms(rig->right)));
  rig_forget(rig);
  return level;
}

static double mean_within_an_octave(const double levels[KEYS], int centre)
{
  const int first = centre > OCTAVE ? centre - OCTAVE : 0;
  const int last = centre + OCTAVE < KEYS ? centre + OCTAVE : KEYS - 1;
  double sum = 0.0;
  for (int i = first; i <= last; ++i) {
    sum += levels[i];
  }
  return sum / (last - first + 1);
}

// Only a body has resonances that stay put as the key moves.
static void no_body_makes_a_hot_spot(void** state)
{
  Rig* rig = *state;
  Worst step = {.what = "step between neighbouring keys, dB", .limit = 4.0};
  Worst excess = {.what = "level over that of the keys around, dB", .limit = 4.0};
  for (const Preset* preset = presets; preset < presets + preset_count; ++preset) {
    if (!is_voiced_instrument(preset) || preset_settings(preset).value[CG_BODY] == 0.0F) {
      continue;
    }
    load(rig, preset->slug);
    rig_set(rig, "variation", 0);
    double levels[KEYS];
    for (int i = 0; i < KEYS; ++i) {
      levels[i] = level_of(rig, LOWEST + i);
    }
    for (int i = 0; i < KEYS; ++i) {
      worst_note(&step, i > 0 ? fabs(levels[i] - levels[i - 1]) : 0.0, "%s, key %d", preset->slug,
                 LOWEST + i);
      worst_note(&excess, levels[i] - mean_within_an_octave(levels, i), "%s, key %d", preset->slug,
                 LOWEST + i);
    }
  }
  assert_worst(&step, &excess);
}

static void only_the_textbook_is_lifeless(void** state)
{
  (void)state;
  for (const Preset* preset = presets; preset < presets + preset_count; ++preset) {
    const CgSettings settings = preset_settings(preset);
    const bool is_alive = preset->bank != BANK_TEXTBOOK;
    if (is_voiced_instrument(preset) && ((settings.value[CG_NOISE] > 0.0F) != is_alive ||
                                         (settings.value[CG_VARIATION] > 0.0F) != is_alive)) {
      fail_msg("%s has the wrong noise or variation", preset->slug);
    }
  }
}

// A flanger's notch passes through each partial in turn, which dips and then comes back.
static void the_pianos_bass_does_not_flange(void** state)
{
  enum { KEY = 40, SPANS = 8 };
  const double span = 0.3;
  Rig* rig = *state;
  load(rig, "piano");
  rig_set(rig, "noise", 0);
  const Signal note = rig_play(rig, KEY, 100, SPANS * span);
  Worst rise = {.what = "a partial's return, dB", .limit = 3.0};
  for (int k = 10; k <= 14; ++k) {
    const double frequency = key_partial(signal_slice(note, 0.0, span), KEY, k).frequency;
    double lowest = INFINITY;
    for (int i = 0; i < SPANS; ++i) {
      const Signal part = signal_slice(note, i * span, (i + 1) * span);
      const double level = decibels(measure_level(part, frequency));
      lowest = fmin(lowest, level);
      worst_note(&rise, level - lowest, "partial %d at %g s", k, i * span);
    }
  }
  assert_worst(&rise);
}

// In dB against the whole sound: what lies between a quarter and three quarters of the pitch.
static double level_below_the_fundamental(Signal sound, int key)
{
  const double bin = sound.rate / (double)sound.count;
  double power = 0.0;
  for (int i = (int)(key_frequency(key) / 4 / bin); i * bin < 0.75 * key_frequency(key); ++i) {
    power += pow(measure_level(sound, i * bin), 2.0);
  }
  return decibels(sqrt(power) / measure_rms(sound));
}

static void the_pianos_treble_knocks(void** state)
{
  enum { KEY = 88 };
  Rig* rig = *state;
  load(rig, "piano");
  const Signal note = rig_play(rig, KEY, 100, 0.08);
  assert_at_least(level_below_the_fundamental(note, KEY), -20.0);
}

static void the_bowed_cello_rumbles(void** state)
{
  enum { KEY = 72 };
  Rig* rig = *state;
  load(rig, "bowed-cello");
  const Signal held = signal_slice(rig_play(rig, KEY, 100, 1.0), 0.8, 1.0);
  assert_near(level_below_the_fundamental(held, KEY), -36.0, 6.0);
}

// If not, run `tools/voicing/run zones`.
static void the_drawn_zones_are_up_to_date(void** state)
{
  (void)state;
  for (size_t set = 0; set < DRAWN_ZONE_SETS; ++set) {
    CgZoneBytes drawn = {0};
    assert_null(drawn_zones_encode(set, &drawn));
    size_t size = 0;
    const uint8_t* shipped = preset_zones(&(Preset){.zones = drawn_zones_name(set)}, &size);
    assert_int_equal(size, drawn.size);
    assert_memory_equal(shipped, drawn.bytes, size);
    free(drawn.bytes);
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      rig_test(no_body_makes_a_hot_spot),        cmocka_unit_test(only_the_textbook_is_lifeless),
      rig_test(the_pianos_bass_does_not_flange), rig_test(the_pianos_treble_knocks),
      rig_test(the_bowed_cello_rumbles),         cmocka_unit_test(the_drawn_zones_are_up_to_date),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
