// What bends a real string's pitches: stiffness and tension.
#include "tests/support/rig.h"

enum { KEY = 57 };

static void partials_follow_the_stiff_string_law(void** state)
{
  (void)state;
  static const double rates[] = {44100.0, 48000.0, 96000.0};
  const double f = key_frequency(KEY);
  Worst worst = {.what = "distance from the stiff-string law, cents", .limit = 3.0};
  for (size_t i = 0; i < COUNT_OF(rates); ++i) {
    Rig* rig = rig_open_ideal(rates[i]);
    rig_set(rig, "position", 0.07); // No null among the first 12 partials.
    rig_set(rig, "brightness", 0.8);
    for (int bridge = 0; bridge < BRIDGE_COUNT; ++bridge) {
      rig_set(rig, "bridge", bridge);
      for (int stiffness = 1; stiffness <= 4; stiffness *= 2) {
        rig_set(rig, "stiffness", stiffness);
        const Signal note = rig_play_periods(rig, KEY);
        const double b = stiffness * 1e-4;
        for (int k = 1; k <= 12; ++k) {
          const double wanted = k * f * sqrt((1.0 + b * k * k) / (1.0 + b));
          worst_note(&worst, fabs(cents(measure_partial(note, wanted, f).frequency, wanted)),
                     "partial %d, stiffness %d, bridge %d, %g Hz", k, stiffness, bridge, rates[i]);
        }
      }
    }
    rig_close(rig);
  }
  assert_worst(&worst);
}

static void stiffness_and_damping_leave_the_fundamental_in_tune(void** state)
{
  (void)state;
  static const double rates[] = {44100.0, 48000.0, 96000.0};
  static const double corners[][2] = {{20.0, 1.0}, {20.0, 0.0}, {0.01, 1.0}, {4.0, 0.0}};
  Random random = random_seed(1);
  Worst any = {.what = "pitch error, cents", .limit = 0.5};
  Worst middle = {.what = "pitch error at key 57, cents", .limit = 0.1};
  for (size_t i = 0; i < COUNT_OF(rates); ++i) {
    Rig* rig = rig_open_ideal(rates[i]);
    for (int key = 21; key <= 108; ++key) {
      for (size_t trial = 0; trial < (key == KEY ? 40 : COUNT_OF(corners) + 1); ++trial) {
        const bool corner = trial < COUNT_OF(corners);
        const double stiffness = corner ? corners[trial][0] : random_uniform(&random, 0.0, 20.0);
        const double damping = corner ? corners[trial][1] : random_uniform(&random, 0.0, 1.0);
        const unsigned bridge = random_below(&random, BRIDGE_COUNT);
        rig_set(rig, "stiffness", stiffness);
        rig_set(rig, "damping", damping);
        rig_set(rig, "bridge", bridge);
        rig_set(rig, "brightness", random_uniform(&random, 0.0, 1.0));
        const Partial found = key_partial(rig_play_periods(rig, key), key, 1);
        worst_note(key == KEY ? &middle : &any, fabs(cents(found.frequency, key_frequency(key))),
                   "key %d, stiffness %.3g, damping %.2f, bridge %u, %g Hz", key, stiffness,
                   damping, bridge, rates[i]);
        rig_forget(rig);
      }
    }
    rig_close(rig);
  }
  assert_worst(&any, &middle);
}

/// How sharp a note is, in cents, at some time after its start.
static double sharpness(Rig* rig, int key, int velocity, double time)
{
  const double f = key_frequency(key);
  rig_play(rig, key, velocity, time);
  return cents(rig_listen(rig, f).frequency, f);
}

static void with_tension_a_hard_pluck_starts_sharp_and_settles(void** state)
{
  Rig* rig = *state;
  for (int key = 45; key <= 81; key += 12) {
    rig_set(rig, "tension", 1.0);
    const double hard = sharpness(rig, key, 127, 0.0);
    assert_between(hard, 5.0, 200.0);
    assert_between(sharpness(rig, key, 40, 0.0), -0.1, hard / 2.0);
    assert_between(sharpness(rig, key, 127, 0.5), -0.1, 0.8 * hard);
    assert_near(sharpness(rig, key, 127, 3.0), 0.0, 0.5);
    rig_set(rig, "tension", 0.5);
    assert_between(sharpness(rig, key, 127, 0.0), 0.1 * hard, 0.8 * hard);
  }
}

static void both_move_on_a_ringing_note_without_a_click(void** state)
{
  Rig* rig = *state;
  Worst worst = {.what = "click, dB", .limit = -40.0};
  worst_note(&worst, rig_click_of_move(rig, "stiffness", 0.0, 20.0), "stiffness up");
  worst_note(&worst, rig_click_of_move(rig, "stiffness", 20.0, 0.0), "stiffness down");
  worst_note(&worst, rig_click_of_move(rig, "tension", 0.0, 1.0), "tension up");
  worst_note(&worst, rig_click_of_move(rig, "tension", 1.0, 0.0), "tension down");
  assert_worst(&worst);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(partials_follow_the_stiff_string_law),
      cmocka_unit_test(stiffness_and_damping_leave_the_fundamental_in_tune),
      rig_test(with_tension_a_hard_pluck_starts_sharp_and_settles),
      rig_test(both_move_on_a_ringing_note_without_a_click),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
