// The resonator: strings driven by the audio input.
#include "tests/support/rig.h"

enum { KEY = 57 };
enum { NO_DRONE, GUITAR, DADGAD, FIFTHS, TANPURA, CHROMATIC, DRONE_COUNT };

static Signal noise(Rig* rig, double seconds)
{
  Random random = random_seed(1);
  return rig_noise(rig, &random, 0.1, seconds);
}

/// Resets, opens a key, and records the answer to noise.
static Signal drive(Rig* rig, int key, double seconds)
{
  rig_reset(rig);
  rig_note_on(rig, key, 100);
  return rig_feed(rig, noise(rig, seconds));
}

/// Resets, and records the drone's answer to one sample.
static Signal tap(Rig* rig, int drone)
{
  static const float impulse = 1.0F;
  rig_set(rig, "position", 0.13);
  rig_set(rig, "drone", drone);
  rig_reset(rig);
  rig_record(rig, 0.1);
  rig_feed(rig, (Signal){&impulse, 1, rig->rate});
  return signal_slice(rig_record(rig, 1.6), 0.1, 1.6);
}

static void keys_and_drones_make_no_sound_of_their_own(void** state)
{
  Rig* rig = *state;
  for (int drone = 0; drone < DRONE_COUNT; ++drone) {
    rig_set(rig, "drone", drone);
    rig_note_on(rig, 40 + drone, 127);
    assert_at_most(measure_peak(rig_record(rig, 0.1)), 0.0);
  }
}

static void noise_comes_out_at_the_held_keys_partials(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "position", 0.14); // Far from a node of each of the first six partials.
  rig_set(rig, "bridge", RESISTIVE);
  Worst between = {.what = "level between partials against theirs, dB", .limit = -20.0};
  Worst pitch = {.what = "partial's error once the noise stops, cents", .limit = 2.0};
  for (int key = 33; key <= 81; key += 12) {
    const double f = key_frequency(key);
    const Signal wet = drive(rig, key, 4.0);
    const Signal tail = rig_record(rig, 0.5);
    assert_between(measure_rms(wet), 1e-3, 1.0);
    for (int k = 1; k <= 6; ++k) {
      double on = 0.0;
      double off = 0.0;
      for (int i = 0; i < 4; ++i) { // One look at noise is too uncertain.
        const Signal part = signal_slice(wet, i, i + 1);
        on += measure_level(part, k * f);
        off += (measure_level(part, (k - 0.5) * f) + measure_level(part, (k + 0.5) * f)) / 2.0;
      }
      worst_note(&between, decibels(off / on), "key %d, partial %d", key, k);
      worst_note(&pitch, fabs(cents(key_partial(tail, key, k).frequency, k * f)),
                 "key %d, partial %d", key, k);
    }
  }
  assert_worst(&between, &pitch);
}

static void the_input_enters_at_the_position(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "bridge", RESISTIVE);
  for (int k = 2; k <= 4; ++k) {
    double levels[2];
    for (int at_node = 0; at_node < 2; ++at_node) {
      rig_set(rig, "position", (at_node ? 1.0 : 0.5) / k);
      levels[at_node] = measure_level(drive(rig, KEY, 0.5), k * key_frequency(KEY));
    }
    assert_at_most(decibels(levels[1] / levels[0]), -25.0);
  }
}

static void a_key_stays_open_through_silence_until_it_is_released(void** state)
{
  Rig* rig = *state;
  assert_at_most(measure_peak(rig_feed(rig, noise(rig, 0.1))), 0.0);
  rig_set(rig, "decay", 0.3);
  const double level = measure_rms(drive(rig, KEY, 0.2));
  assert_at_most(measure_peak(signal_slice(rig_record(rig, 2.0), 1.9, 2.0)), 0.0);
  assert_near(decibels(measure_rms(rig_feed(rig, noise(rig, 0.2))) / level), 0.0, 1.0);
  rig_note_off(rig, KEY);
  assert_at_most(measure_peak(signal_slice(rig_feed(rig, noise(rig, 1.0)), 0.9, 1.0)), 0.0);
}

static void each_drone_rings_in_its_own_way(void** state)
{
  Rig* rig = *state;
  Signal answers[DRONE_COUNT];
  for (int drone = 0; drone < DRONE_COUNT; ++drone) {
    answers[drone] = tap(rig, drone);
    const double peak = measure_peak(answers[drone]);
    assert_true(drone == NO_DRONE ? peak == 0.0 : peak > 1e-4);
    for (int other = 0; other < drone; ++other) {
      assert_at_least(measure_difference(answers[drone], answers[other], 1.0), 0.2 * peak);
    }
  }
}

static void named_drones_have_their_pitches(void** state)
{
  static const int keys[DRONE_COUNT][13] = {
      [GUITAR] = {40, 45, 50, 55, 59, 64},
      [DADGAD] = {38, 45, 50, 55, 57, 62},
      [CHROMATIC] = {60, 61, 62, 63, 64, 65, 66, 67, 68, 69, 70, 71},
  };
  Rig* rig = *state;
  Worst worst = {.what = "level a quarter tone off against the string's, dB", .limit = -10.0};
  for (int drone = 0; drone < DRONE_COUNT; ++drone) {
    const Signal answer = tap(rig, drone);
    for (const int* key = keys[drone]; *key; ++key) {
      const double off = measure_level(answer, key_frequency(*key + 0.5));
      worst_note(&worst, decibels(off / measure_level(answer, key_frequency(*key))),
                 "drone %d, key %d", drone, *key);
    }
  }
  assert_worst(&worst);
}

static void mix_goes_from_the_input_to_the_strings(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "gain", 0.0);
  const Signal dry = noise(rig, 0.2);
  const Signal wet = drive(rig, KEY, 0.2);
  for (int quarters = 0; quarters < 4; ++quarters) {
    const double mix = quarters / 4.0;
    rig_set(rig, "mix", mix);
    const Signal mixed = drive(rig, KEY, 0.2);
    // With every string damped, only the input's share is left.
    rig_reset(rig);
    const Signal through = rig_feed(rig, dry);
    assert_at_most(measure_difference(through, dry, 1.0 - mix), 1e-6);
    assert_at_most(measure_difference(rig_subtract(rig, mixed, through), wet, mix), 1e-5);
  }
}

/// Switches at a crest of a low tone, and returns the click in dB against the output's peak.
static double click_of_switch(Rig* rig, const char* symbol, double from, double to)
{
  const Signal tone = rig_sine(rig, key_frequency(45), 0.1, 1.5);
  const double crest = 1.0 + 0.25 / key_frequency(45);
  rig_set(rig, "decay", 0.5); // Lets the tone's own start die away.
  rig_set(rig, symbol, from);
  rig_reset(rig);
  const Signal before = rig_feed(rig, signal_slice(tone, 0.0, crest));
  rig_set(rig, symbol, to);
  const Signal after = rig_feed(rig, signal_slice(tone, crest, 1.5));
  const Signal both = rig_join(rig, signal_slice(before, 0.9, crest), after);
  return decibels(measure_click(both) / measure_peak(both));
}

static void switches_do_not_click(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "drone", GUITAR);
  Worst worst = {.what = "click, dB", .limit = -40.0};
  worst_note(&worst, click_of_switch(rig, "enabled", 1, 0), "bypass");
  worst_note(&worst, click_of_switch(rig, "enabled", 0, 1), "enable");
  worst_note(&worst, click_of_switch(rig, "mix", 1, 0), "mix down");
  worst_note(&worst, click_of_switch(rig, "mix", 0, 1), "mix up");
  worst_note(&worst, click_of_switch(rig, "drone", GUITAR, NO_DRONE), "drone off");
  worst_note(&worst, click_of_switch(rig, "drone", GUITAR, DADGAD), "another drone");
  assert_worst(&worst);
}

static void bypass_ends_in_an_exact_copy_of_the_input(void** state)
{
  Rig* rig = *state;
  Random random = random_seed(2);
  rig_set(rig, "drone", GUITAR);
  rig_set(rig, "body", 1.0);
  rig_set(rig, "spread", 1.0);
  drive(rig, KEY, 0.2);
  rig_set(rig, "enabled", 0);
  rig_feed(rig, noise(rig, 0.2));
  Worst worst = {.what = "difference from the input", .limit = 0.0};
  for (int fresh = 0; fresh < 2; ++fresh) {
    for (int peak = 1; peak <= 4; peak *= 4) { // The limiter would act on the louder one.
      const Signal in = rig_noise(rig, &random, peak, 0.05);
      const double left = measure_difference(rig_feed(rig, in), in, 1.0);
      worst_note(&worst, fmax(left, measure_difference(rig->right, in, 1.0)), "peak %d, %s", peak,
                 fresh ? "bypassed from the start" : "after the fade");
    }
    rig_reset(rig);
  }
  assert_worst(&worst);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      resonator_test(keys_and_drones_make_no_sound_of_their_own),
      resonator_test(noise_comes_out_at_the_held_keys_partials),
      resonator_test(the_input_enters_at_the_position),
      resonator_test(a_key_stays_open_through_silence_until_it_is_released),
      resonator_test(each_drone_rings_in_its_own_way),
      resonator_test(named_drones_have_their_pitches),
      resonator_test(mix_goes_from_the_input_to_the_strings),
      resonator_test(switches_do_not_click),
      resonator_test(bypass_ends_in_an_exact_copy_of_the_input),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
