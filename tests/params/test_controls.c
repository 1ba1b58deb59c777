// What each control means. The ranges are pinned in tests/release/released.h.
#include "tests/support/rig.h"

enum { KEY = 57 };

static Partial partial(Rig* rig, int key, int k)
{
  return key_partial(rig_play_periods(rig, key), key, k);
}

/// The ninth partial against the first, in dB.
static double treble(Rig* rig, int velocity)
{
  const Signal note = rig_play(rig, KEY, velocity, 0.1);
  const double f = key_frequency(KEY);
  return decibels(measure_level(note, 9.0 * f) / measure_level(note, f));
}

static void each_default_is_in_its_range(void** state)
{
  Rig* rig = *state;
  assert_true(host_control_count(rig->host) > 0);
  for (size_t i = 0; i < host_control_count(rig->host); ++i) {
    const HostControl* control = host_control_at(rig->host, i);
    assert_between(control->initial, control->minimum, control->maximum);
  }
}

static void gain_is_in_decibels(void** state)
{
  Rig* rig = *state;
  const Signal usual = rig_play(rig, KEY, 100, 0.05);
  for (int gain = -60; gain <= 0; gain += 20) {
    rig_set(rig, "gain", gain);
    const double scale = pow(10.0, (gain + 12.0) / 20.0);
    const Signal note = rig_play(rig, KEY, 100, 0.05);
    assert_at_most(measure_difference(note, usual, scale) / measure_peak(note), 1e-4);
  }
}

static void tuning_sets_a4(void** state)
{
  Rig* rig = *state;
  for (int tuning = 392; tuning <= 494; tuning += 17) {
    rig_set(rig, "tuning", tuning);
    assert_near(cents(partial(rig, 69, 1).frequency, tuning), 0.0, 0.1);
  }
}

static void decay_track_shortens_high_notes(void** state)
{
  Rig* rig = *state;
  for (int halves = 1; halves <= 2; ++halves) {
    rig_set(rig, "decay_track", halves / 2.0);
    for (int key = 33; key <= 105; key += 12) {
      const double wanted = 4.0 * pow(220.0 / key_frequency(key), halves / 2.0);
      assert_near(partial(rig, key, 1).t60 / wanted, 1.0, 0.02);
    }
  }
}

static void damping_shortens_the_highs(void** state)
{
  Rig* rig = *state;
  double previous = INFINITY;
  for (int quarters = 0; quarters <= 4; ++quarters) {
    rig_set(rig, "damping", quarters / 4.0);
    const double t60 = partial(rig, KEY, 6).t60;
    assert_between(t60, 0.0, 0.99 * previous);
    previous = t60;
  }
}

static void damping_leaves_the_fundamental_alone(void** state)
{
  Rig* rig = *state;
  Worst decay = {.what = "T60 error with damping, %", .limit = 2.0};
  Worst pitch = {.what = "pitch error with damping, cents", .limit = 0.5};
  for (int thirds = 1; thirds <= 3; ++thirds) {
    rig_set(rig, "damping", thirds / 3.0);
    for (int key = 21; key <= 108; key += 3) {
      const Partial found = partial(rig, key, 1);
      worst_note(&decay, 100.0 * fabs(found.t60 / 4.0 - 1.0), "key %d, %d/3", key, thirds);
      worst_note(&pitch, fabs(cents(found.frequency, key_frequency(key))), "key %d, %d/3", key,
                 thirds);
    }
  }
  assert_worst(&decay, &pitch);
}

static void release_is_the_t60_under_the_damper(void** state)
{
  static const double releases[] = {0.2, 1.0, 3.0};
  Rig* rig = *state;
  for (size_t i = 0; i < COUNT_OF(releases); ++i) {
    rig_set(rig, "release", releases[i]);
    for (int key = 57; key <= 105; key += 24) {
      rig_play(rig, key, 127, 0.02);
      rig_note_off(rig, key);
      rig_record(rig, 0.06);
      assert_near(rig_listen(rig, key_frequency(key)).t60 / releases[i], 1.0, 0.02);
    }
  }
}

static void a_wider_contact_is_darker(void** state)
{
  Rig* rig = *state;
  for (int exciter = PLUCK; exciter <= STRIKE; ++exciter) {
    rig_set(rig, "exciter", exciter);
    rig_set(rig, "width", 0.0);
    const double point = treble(rig, 127);
    rig_set(rig, "width", 0.2);
    assert_at_most(treble(rig, 127), point - 3.0);
  }
}

static void dynamics_darkens_soft_notes_and_at_zero_only_scales_them(void** state)
{
  Rig* rig = *state;
  for (int exciter = PLUCK; exciter <= STRIKE; ++exciter) {
    rig_set(rig, "exciter", exciter);
    rig_set(rig, "dynamics", 0.0);
    const Signal loud = rig_play(rig, KEY, 127, 0.05);
    const Signal soft = rig_play(rig, KEY, 20, 0.05);
    const double scale = measure_rms(soft) / measure_rms(loud);
    assert_at_most(measure_difference(soft, loud, scale) / measure_peak(soft), 1e-4);
    rig_set(rig, "dynamics", 1.0);
    assert_at_most(treble(rig, 20), treble(rig, 127) - 3.0);
  }
}

static void spread_parts_the_outputs_and_at_zero_they_are_equal(void** state)
{
  Rig* rig = *state;
  for (int key = 30; key <= 100; key += 70) {
    rig_set(rig, "spread", 0.0);
    Signal left = rig_play(rig, key, 127, 0.05);
    assert_at_most(measure_difference(left, rig->right, 1.0), 0.0);
    rig_set(rig, "spread", 1.0);
    left = rig_play(rig, key, 127, 0.05);
    assert_at_least(measure_difference(left, rig->right, 1.0), 0.1 * measure_peak(left));
  }
}

static void a_ringing_note_follows_its_controls(void** state)
{
  Rig* rig = *state;
  rig_play(rig, 69, 127, 0.02);
  rig_set(rig, "decay", 1.0);
  rig_set(rig, "tuning", 415.0);
  rig_record(rig, 0.1);
  const Partial found = rig_listen(rig, 415.0);
  assert_near(cents(found.frequency, 415.0), 0.0, 0.1);
  assert_near(found.t60, 1.0, 0.02);
}

static void a_change_of_gain_does_not_click(void** state)
{
  Rig* rig = *state;
  rig_use_pure_tones(rig);
  const Signal steady = rig_play(rig, 45, 127, 0.1); // Ends on a crest.
  rig_set(rig, "gain", -60.0);
  const Signal falling = rig_record(rig, 0.2);
  const double peak = measure_peak(steady);
  assert_near(falling.samples[0], steady.samples[steady.count - 1], 0.02 * peak);
  assert_at_most(measure_click(falling) / peak, 0.02);
  assert_at_most(decibels(measure_peak(signal_slice(falling, 0.15, 0.2)) / peak), -48.0);
}

static void the_default_sound_has_room_for_a_loud_chord(void** state)
{
  (void)state;
  static const int chord[] = {40, 47, 52, 56, 59, 64};
  Rig* rig = rig_open((HostConfig){0});
  for (size_t i = 0; i < COUNT_OF(chord); ++i) {
    rig_note_on(rig, chord[i], 127);
  }
  assert_between(decibels(measure_peak(rig_record(rig, 1.0))), -30.0, 0.0);
  assert_between(decibels(measure_peak(rig->right)), -30.0, 0.0);
  rig_close(rig);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      rig_test(each_default_is_in_its_range),
      rig_test(gain_is_in_decibels),
      rig_test(tuning_sets_a4),
      rig_test(decay_track_shortens_high_notes),
      rig_test(damping_shortens_the_highs),
      rig_test(damping_leaves_the_fundamental_alone),
      rig_test(release_is_the_t60_under_the_damper),
      rig_test(a_wider_contact_is_darker),
      rig_test(dynamics_darkens_soft_notes_and_at_zero_only_scales_them),
      rig_test(spread_parts_the_outputs_and_at_zero_they_are_equal),
      rig_test(a_ringing_note_follows_its_controls),
      rig_test(a_change_of_gain_does_not_click),
      cmocka_unit_test(the_default_sound_has_room_for_a_loud_chord),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
