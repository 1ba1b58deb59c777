// What bends a real string's pitches: stiffness and tension.
#include "tests/support/gesture.h"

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

// B doubles with each octave above 220 Hz, and halves with every two below, where strings are
// wound. So each of these has the same B.
static void high_strings_are_stiffer(void** state)
{
  static const struct {
    int key;
    double stiffness;
  } strings[] = {{33, 8.0}, {45, 5.66}, {69, 2.0}};
  const double b = 4e-4;
  Rig* rig = *state;
  rig_set(rig, "position", 0.07);
  Worst worst = {.what = "tenth partial's distance from the law, cents", .limit = 3.0};
  for (size_t i = 0; i < COUNT_OF(strings); ++i) {
    rig_set(rig, "stiffness", strings[i].stiffness);
    const double f = key_frequency(strings[i].key);
    const double wanted = 10.0 * f * sqrt((1.0 + 100.0 * b) / (1.0 + b));
    const Partial found = measure_partial(rig_play_periods(rig, strings[i].key), wanted, f);
    worst_note(&worst, fabs(cents(found.frequency, wanted)), "key %d", strings[i].key);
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

/// How sharp a pure tone is, in cents, at some time after its start.
static double sharpness(Rig* rig, int key, int velocity, double time)
{
  return 100.0 * (key_at(rig_play(rig, key, velocity, time + 0.05), time) - key);
}

// The stretch follows the string's energy, which is the fourth power of MIDI's velocity.
static void at_full_tension_the_hardest_note_starts_70_cents_sharp(void** state)
{
  Rig* rig = *state;
  Worst worst = {.what = "distance from the wanted sharpness, cents", .limit = 1.0};
  for (int key = 57; key <= 81; key += 12) {
    for (int halves = 0; halves <= 2; ++halves) {
      rig_set(rig, "tension", halves / 2.0);
      for (int velocity = 37; velocity <= 127; velocity += 30) {
        const double wanted = 70.0 * halves / 2.0 * pow(velocity / 127.0, 4.0);
        worst_note(&worst, fabs(sharpness(rig, key, velocity, 0.0) - wanted),
                   "key %d, tension %d/2, velocity %d", key, halves, velocity);
      }
    }
  }
  assert_worst(&worst);
}

// It settles as the energy fades, with a time constant of at most 0.15 s.
static void a_sharp_note_settles_without_a_click(void** state)
{
  static const struct {
    double decay;
    double time_constant;
  } strings[] = {{1.38, 0.1}, {4.0, 0.15}, {60.0, 0.15}};
  Rig* rig = *state;
  rig_set(rig, "tension", 1.0);
  for (size_t i = 0; i < COUNT_OF(strings); ++i) {
    rig_set(rig, "decay", strings[i].decay);
    assert_near(sharpness(rig, 69, 127, strings[i].time_constant), 70.0 * exp(-1.0), 3.0);
    assert_near(sharpness(rig, 69, 127, 7.0 * strings[i].time_constant), 0.0, 0.2);
    assert_at_most(click_level(signal_slice(rig_play(rig, 45, 127, 1.5), 0.02, 1.5)), CLICK_LIMIT);
  }
}

static void tension_waits_for_the_next_note(void** state)
{
  Rig* rig = *state;
  rig_play(rig, 69, 127, 0.05);
  rig_set(rig, "tension", 1.0);
  assert_near(key_at(rig_record(rig, 0.1), 0.05), 69.0, 0.001);
  rig_note_on(rig, 69, 127);
  assert_near(100.0 * (key_at(rig_record(rig, 0.2), 0.15) - 69.0), 70.0 * exp(-1.0), 3.0);
}

static void stiffness_moves_on_a_ringing_note_without_a_click(void** state)
{
  Rig* rig = *state;
  Worst worst = {.what = "click, dB", .limit = CLICK_LIMIT};
  worst_note(&worst, rig_click_of_move(rig, "stiffness", 0.0, 20.0), "up");
  worst_note(&worst, rig_click_of_move(rig, "stiffness", 20.0, 0.0), "down");
  assert_worst(&worst);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(partials_follow_the_stiff_string_law),
      cmocka_unit_test(stiffness_and_damping_leave_the_fundamental_in_tune),
      rig_test(high_strings_are_stiffer),
      rig_test(stiffness_moves_on_a_ringing_note_without_a_click),
      pure_test(at_full_tension_the_hardest_note_starts_70_cents_sharp),
      pure_test(a_sharp_note_settles_without_a_click),
      pure_test(tension_waits_for_the_next_note),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
