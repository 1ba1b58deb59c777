// The Recorded bank as it is shipped, through the built bundle. It needs no recording.
#include "learn/fit/likeness.h"
#include "presets/presets.h"
#include "tests/support/rig.h"

#include <stdio.h>
#include <string.h>

static const double start_seconds = 0.3;

// Every one of the instruments was recorded around these.
static const int common_keys[] = {41, 50, 59};

static void for_each_recorded(Rig* rig, void (*check)(Rig*, const char* slug, Worst*), Worst* worst)
{
  size_t count = 0;
  for (const Preset* preset = presets; preset->bank == BANK_RECORDED; ++preset, ++count) {
    char uri[128];
    snprintf(uri, sizeof uri, PRESET_PREFIX "%s", preset->slug);
    assert_ok(host_load_preset(rig->host, uri));
    check(rig, preset->slug, worst);
    rig_forget(rig);
  }
  assert_at_least((double)count, 11);
}

static double stereo_level(Signal left, Signal right)
{
  return decibels(hypot(measure_rms(left), measure_rms(right)) / sqrt(2.0));
}

static Signal middle_of(Rig* rig, Signal left, Signal right)
{
  float* samples = rig_samples(rig, left.count);
  for (size_t i = 0; i < left.count; ++i) {
    samples[i] = (left.samples[i] + right.samples[i]) / 2;
  }
  return (Signal){samples, left.count, left.rate};
}

static void check_keys(Rig* rig, const char* slug, Worst* worst)
{
  double last = 0.0;
  for (int key = 21; key <= 108; ++key) {
    const Signal left = rig_play(rig, key, 100, start_seconds);
    const double level = stereo_level(left, rig->right);
    worst_note(&worst[0], key > 21 ? fabs(level - last) : 0.0, "%s, key %d", slug, key);
    worst_note(&worst[1], fabs(level + 34.5), "%s, key %d", slug, key);
    last = level;
  }
}

static void all_keys_are_about_as_loud(void** state)
{
  Worst worst[] = {{.what = "dB between neighbouring keys", .limit = 2.5},
                   {.what = "dB from -34.5 dBFS", .limit = 3.0}};
  for_each_recorded(*state, check_keys, worst);
  assert_worst(&worst[0], &worst[1]);
}

static void check_velocities(Rig* rig, const char* slug, Worst* worst)
{
  enum { SOFTEST = 12, STEP = 5 };
  for (size_t i = 0; i < COUNT_OF(common_keys); ++i) {
    const int key = common_keys[i];
    double last = 0.0;
    double brightest = -INFINITY;
    double dullest = 0.0;
    for (int velocity = SOFTEST; velocity <= 127; velocity += STEP) {
      const Signal left = rig_play(rig, key, velocity, start_seconds);
      const double level = stereo_level(left, rig->right);
      const double tone = decibels(measure_brightness(middle_of(rig, left, rig->right)));
      const double law = 2 * decibels((double)velocity / (velocity - STEP));
      dullest = velocity == SOFTEST ? tone : dullest;
      brightest = fmax(brightest, tone);
      worst_note(&worst[0], velocity > SOFTEST ? fabs((level - last) / law - 1.0) : 0.0,
                 "%s, key %d, velocity %d", slug, key, velocity);
      worst_note(&worst[1], brightest - tone, "%s, key %d, velocity %d", slug, key, velocity);
      last = level;
    }
    assert_at_least(brightest - dullest, 0.5);
  }
}

static void a_harder_note_is_louder_and_brighter_with_no_step(void** state)
{
  // A rise that was wrong by all of itself would be none.
  Worst worst[] = {{.what = "error of a rise in level, over the law's rise", .limit = 0.6},
                   {.what = "fall in brightness, dB", .limit = 0.5}};
  for_each_recorded(*state, check_velocities, worst);
  assert_worst(&worst[0], &worst[1]);
}

static Signal play_again(Rig* rig, int key)
{
  rig_cc(rig, LV2_MIDI_CTL_ALL_SOUNDS_OFF, 0);
  rig_record(rig, 0.1);
  rig_note_on(rig, key, 100);
  const Signal left = rig_record(rig, 3.0);
  return middle_of(rig, left, rig->right);
}

static void check_two_plays(Rig* rig, const char* slug, Worst* worst)
{
  rig_reset(rig);
  for (size_t i = 0; i < COUNT_OF(common_keys); ++i) {
    const Signal first = play_again(rig, common_keys[i]);
    const Signal second = play_again(rig, common_keys[i]);
    const double distance =
        learn_likeness(first.samples, first.count, second.samples, second.count);
    worst_note(&worst[0], distance, "%s, key %d", slug, common_keys[i]);
    worst_note(&worst[1], -distance, "%s, key %d", slug, common_keys[i]);
  }
}

static void two_plays_of_a_note_differ_a_little(void** state)
{
  Worst worst[] = {{.what = "distance between two plays, dB", .limit = 3.0},
                   {.what = "the same, negated", .limit = -0.5}};
  for_each_recorded(*state, check_two_plays, worst);
  assert_worst(&worst[0], &worst[1]);
}

static double correlation(Signal a, Signal b)
{
  double sum = 0.0;
  for (size_t i = 0; i < a.count; ++i) {
    sum += (double)a.samples[i] * b.samples[i];
  }
  return sum / (double)a.count / (measure_rms(a) * measure_rms(b));
}

static void check_width(Rig* rig, const char* slug, Worst* worst)
{
  enum { KEYS = 12 };
  double mean = 0.0;
  for (int key = 40; key < 40 + 3 * KEYS; key += 3) {
    const Signal left = rig_play(rig, key, 100, 0.5);
    const double lost =
        stereo_level(left, rig->right) - decibels(measure_rms(middle_of(rig, left, rig->right)));
    worst_note(worst, lost, "%s, key %d", slug, key);
    mean += correlation(left, rig->right) / KEYS;
  }
  const bool is_electric = strstr(slug, "wound-") != NULL;
  if (!is_electric && !(mean > 0.2 && mean < 0.9)) {
    fail_msg("the channels of %s correlate at %.2f", slug, mean);
  }
}

static void notes_are_wide_and_nothing_cancels_in_mono(void** state)
{
  Worst lost = {.what = "dB lost in mono", .limit = 3.0};
  for_each_recorded(*state, check_width, &lost);
  assert_worst(&lost);
}

static void check_damper(Rig* rig, const char* slug, Worst* worst)
{
  const double release = host_control(rig->host, "release")->value;
  const double held = measure_rms(rig_play(rig, 50, 127, start_seconds));
  rig_note_off(rig, 50);
  rig_record(rig, release);
  worst_note(worst, decibels(measure_rms(rig_record(rig, 0.1)) / held), "%s", slug);
  rig_record(rig, 1.0 + 2 * release);
  assert_at_most(measure_peak(rig_record(rig, 0.1)), 0.0);
}

static void a_released_note_fades_and_ends_in_silence(void** state)
{
  Worst left = {.what = "what is left once `release` has passed, dB", .limit = -40.0};
  for_each_recorded(*state, check_damper, &left);
  assert_worst(&left);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      rig_test(all_keys_are_about_as_loud),
      rig_test(a_harder_note_is_louder_and_brighter_with_no_step),
      rig_test(two_plays_of_a_note_differ_a_little),
      rig_test(notes_are_wide_and_nothing_cancels_in_mono),
      rig_test(a_released_note_fades_and_ends_in_silence),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
