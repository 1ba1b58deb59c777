// Moving a ringing string's pitch: the wheel, and legato on one voice.
#include "tests/support/gesture.h"

enum { LOW = 45, KEY = 69, FIFTH = 76, THIRD = 73 };

static void a_bent_note_is_in_tune_on_any_key_and_bridge(void** state)
{
  Rig* rig = *state;
  Worst worst = {.what = "error of a bent note, cents", .limit = 0.2};
  Random random = random_seed(5);
  rig_set(rig, "bend_range", 12);
  for (int key = 33; key <= 96; ++key) {
    const int amount = BEND_DOWN + (int)random_below(&random, BEND_UP - BEND_DOWN);
    const double wanted = key_frequency(key + 12.0 * amount / 8192.0);
    rig_set(rig, "bridge", key % BRIDGE_COUNT);
    rig_set(rig, "stiffness", 2 * (key % 2));
    rig_set(rig, "damping", random_uniform(&random, 0.0, 0.5));
    rig_play(rig, key, 100, 0.03);
    rig_bend(rig, amount);
    rig_record(rig, 0.15);
    worst_note(&worst, fabs(cents(rig_listen(rig, wanted).frequency, wanted)), "key %d, bend %d",
               key, amount);
    rig_forget(rig);
  }
  assert_worst(&worst);
}

/// Queues a second of the wheel swinging about its centre, in 200 messages.
static void swing_the_wheel(Rig* rig, int swings)
{
  for (int i = 0; i <= 200; ++i) {
    rig->delay = (uint64_t)i * RIG_RATE / 200;
    rig_bend(rig, (int)lround(BEND_UP * sin(2.0 * MEASURE_PI * swings * i / 200.0)));
  }
}

static double level_after_swings(Rig* rig, int key, int swings)
{
  rig_play(rig, key, 100, 0.03);
  swing_the_wheel(rig, swings);
  return decibels(measure_rms(signal_slice(rig_record(rig, 1.4), 1.1, 1.4)));
}

static void bending_to_and_fro_keeps_the_energy(void** state)
{
  Rig* rig = *state;
  // Four octaves of travel in each sixth of a second costs a low string some of the margin that
  // keeps bends from pumping it.
  Worst worst = {.what = "change of level after six swings, dB", .limit = 1.5};
  rig_set(rig, "bridge", RESISTIVE);
  rig_set(rig, "decay", 60);
  for (int key = 33; key <= 93; key += 12) {
    const double still = level_after_swings(rig, key, 0);
    for (int range = 2; range <= 12; range += 10) {
      rig_set(rig, "bend_range", range);
      worst_note(&worst, fabs(level_after_swings(rig, key, 6) - still), "key %d, range %d", key,
                 range);
    }
    rig_forget(rig);
  }
  assert_worst(&worst);
}

// The same energy in half the length is 3 dB more force, so an octave may move the level that far.
static void a_sudden_bend_keeps_the_level_and_does_not_click(void** state)
{
  Rig* rig = *state;
  Worst level = {.what = "change of level in an octave's bend, dB", .limit = 3.5};
  Worst click = {.what = "click of an octave's bend, dB", .limit = CLICK_LIMIT};
  rig_set(rig, "decay", 60);
  rig_set(rig, "bend_range", 12);
  for (int i = 0; i < 14; ++i) {
    const int key = 33 + 3 * (i / 2);
    const int amount = i % 2 ? BEND_UP : BEND_DOWN;
    const Signal before = signal_slice(rig_play(rig, key, 100, 0.1), 0.05, 0.1);
    rig_bend(rig, amount);
    const Signal after = rig_record(rig, 0.3);
    const double ratio = measure_peak(signal_slice(after, 0.2, 0.3)) / measure_peak(before);
    worst_note(&level, fabs(decibels(ratio)), "key %d, bend %d", key, amount);
    worst_note(&click, click_level(rig_join(rig, before, after)), "key %d, bend %d", key, amount);
  }
  assert_worst(&level, &click);
}

static void a_moving_wheel_makes_no_zipper_noise(void** state)
{
  Rig* rig = *state;
  Worst worst = {.what = "loudest tone above 4 times the note's, dB", .limit = -70.0};
  Worst click = {.what = "click of a moving wheel, dB", .limit = -55.0};
  for (int key = LOW - 12; key <= LOW + 48; key += 12) {
    rig_play(rig, key, 100, 0.05);
    swing_the_wheel(rig, 2);
    const Signal note = signal_slice(rig_record(rig, 1.05), 0.1, 1.05);
    if (key <= LOW + 12) {
      worst_note(&click, click_level(note), "key %d", key);
    }
    const Signal passage = signal_slice(note, 0.14, 0.16); // Where the wheel is fastest.
    for (int hz = 4 * (int)key_frequency(key) + 300; hz < 20000; hz += 50) {
      worst_note(&worst, decibels(measure_level(passage, hz) / measure_peak(passage)),
                 "key %d, %d Hz", key, hz);
    }
  }
  assert_worst(&worst, &click);
}

static void play_mono(Rig* rig, double glide, int key)
{
  rig_set(rig, "voices", 1);
  rig_set(rig, "glide", glide);
  rig_play(rig, key, 100, 0.05);
}

static void a_glide_is_linear_in_pitch_and_takes_its_time(void** state)
{
  static const double glides[] = {0.1, 0.5, 2.0};
  Rig* rig = *state;
  Worst path = {.what = "departure from a straight glide, ms", .limit = 10.0};
  Worst end = {.what = "error after a glide, cents", .limit = 0.2};
  for (size_t i = 0; i < 2 * COUNT_OF(glides); ++i) {
    const double glide = glides[i / 2];
    const int interval = i % 2 ? 12 : -5;
    play_mono(rig, glide, KEY);
    rig_note_on(rig, KEY + interval, 100);
    const Signal slide = rig_record(rig, glide + 0.15);
    for (int fifths = 1; fifths < 5; ++fifths) {
      const double share = (key_at(slide, glide * fifths / 5.0) - KEY) / interval;
      worst_note(&path, 1000.0 * glide * fabs(share - fifths / 5.0), "%g s by %d", glide, interval);
    }
    worst_note(&end, 100.0 * fabs(key_at(slide, glide + 0.1) - KEY - interval), "%g s by %d", glide,
               interval);
  }
  assert_worst(&path, &end);
}

static void a_legato_note_is_not_plucked_again_and_does_not_click(void** state)
{
  Rig* rig = *state;
  Worst click = {.what = "click of a legato note, dB", .limit = CLICK_LIMIT};
  rig_set(rig, "decay", 1);
  for (int i = 0; i < 6; ++i) {
    const double glide = 0.02 * (i % 3);
    const int key = i < 3 ? LOW + 7 : LOW - 7;
    play_mono(rig, glide, LOW);
    const Signal before = signal_slice(rig_record(rig, 0.3), 0.28, 0.3);
    rig_note_on(rig, key, 127);
    rig_note_off(rig, LOW);
    const Signal after = rig_record(rig, 0.15);
    assert_between(measure_peak(after) / measure_peak(before), 0.5, 1.3);
    assert_near(key_at(after, 0.1), key, 0.02);
    worst_note(&click, click_level(rig_join(rig, before, after)), "%g s to key %d", glide, key);
  }
  assert_worst(&click);
}

static void lifting_a_legato_key_returns_to_the_newest_still_held(void** state)
{
  Rig* rig = *state;
  play_mono(rig, 0.02, KEY);
  rig_note_on(rig, FIFTH, 100);
  rig_note_on(rig, THIRD, 100);
  assert_at_most(key_error(rig_settle(rig), THIRD), 0.2);
  rig_note_off(rig, THIRD);
  assert_at_most(key_error(rig_settle(rig), FIFTH), 0.2);
  rig_note_off(rig, KEY);
  assert_at_most(key_error(rig_settle(rig), FIFTH), 0.2);
  rig_note_off(rig, FIFTH);
  assert_at_most(measure_peak(rig_settle(rig)), 0.0);
}

static void detached_and_polyphonic_notes_do_not_glide(void** state)
{
  Rig* rig = *state;
  play_mono(rig, 2.0, KEY);
  rig_note_off(rig, KEY);
  rig_note_on(rig, FIFTH, 100);
  assert_at_most(key_error(rig_settle(rig), FIFTH), 0.2);
  rig_set(rig, "voices", 2);
  rig_note_on(rig, LOW + 12, 100);
  const Signal both = rig_settle(rig);
  assert_at_most(fmax(key_error(both, FIFTH), key_error(both, LOW + 12)), 0.2);
}

static void a_legato_key_sounds_after_the_held_note_has_died(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "decay", 0.1);
  play_mono(rig, 0.02, KEY);
  rig_record(rig, 0.5);
  rig_note_on(rig, FIFTH, 100);
  assert_near(key_at(rig_record(rig, 0.05), 0.03), FIFTH, 0.02);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      rig_test(a_bent_note_is_in_tune_on_any_key_and_bridge),
      rig_test(bending_to_and_fro_keeps_the_energy),
      pure_test(a_sudden_bend_keeps_the_level_and_does_not_click),
      pure_test(a_moving_wheel_makes_no_zipper_noise),
      pure_test(a_glide_is_linear_in_pitch_and_takes_its_time),
      pure_test(a_legato_note_is_not_plucked_again_and_does_not_click),
      pure_test(lifting_a_legato_key_returns_to_the_newest_still_held),
      pure_test(detached_and_polyphonic_notes_do_not_glide),
      pure_test(a_legato_key_sounds_after_the_held_note_has_died),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
