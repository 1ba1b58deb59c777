// Pitch and decay across the keys, bridges and sample rates.
#include "tests/support/rig.h"

#include <string.h>

static const double usual_rates[] = {44100.0, 48000.0, 96000.0, 192000.0};

typedef struct {
  Worst pitch;
  Worst decay;
} Errors;

static const Errors no_errors = {{.what = "pitch error, cents", .limit = 0.1},
                                 {.what = "fundamental's T60 error, %", .limit = 2.0}};

static void sweep_keys(double rate, double decay, int last_key, int step, Errors* errors)
{
  Rig* rig = rig_open_ideal(rate);
  rig_set(rig, "decay", decay);
  for (int bridge = 0; bridge < BRIDGE_COUNT; ++bridge) {
    rig_set(rig, "bridge", bridge);
    for (int key = last_key; key >= 21; key -= step) {
      // High notes get more periods, so that a slow decay shows above the rounding.
      const double seconds = fmax(MEASURE_PERIODS / key_frequency(key), decay / 200.0);
      const Partial found = key_partial(rig_play(rig, key, 127, seconds), key, 1);
      worst_note(&errors->pitch, fabs(cents(found.frequency, key_frequency(key))),
                 "key %d, bridge %d, %g Hz, decay %g", key, bridge, rate, decay);
      worst_note(&errors->decay, 100.0 * fabs(found.t60 / decay - 1.0),
                 "key %d, bridge %d, %g Hz, decay %g", key, bridge, rate, decay);
      rig_forget(rig);
    }
  }
  rig_close(rig);
}

static void every_piano_key_has_its_pitch_and_decay(void** state)
{
  (void)state;
  Errors errors = no_errors;
  for (size_t i = 0; i < COUNT_OF(usual_rates); ++i) {
    sweep_keys(usual_rates[i], 4.0, 108, 1, &errors);
  }
  assert_worst(&errors.pitch, &errors.decay);
}

static void short_and_long_decays_are_as_exact(void** state)
{
  (void)state;
  Errors errors = no_errors;
  for (size_t i = 0; i < COUNT_OF(usual_rates); ++i) {
    sweep_keys(usual_rates[i], 0.8, 108, 11, &errors);
    sweep_keys(usual_rates[i], 60.0, 108, 11, &errors);
  }
  assert_worst(&errors.pitch, &errors.decay);
}

static void the_lowest_and_highest_rates_are_in_tune(void** state)
{
  (void)state;
  Errors errors = no_errors;
  sweep_keys(8000.0, 4.0, 84, 7, &errors);
  sweep_keys(384000.0, 4.0, 108, 19, &errors);
  assert_worst(&errors.pitch, &errors.decay);
}

static void other_rates_are_refused_with_a_message(void** state)
{
  (void)state;
  const double rates[] = {7999.0, 384001.0, 0.0, -48000.0, NAN, INFINITY};
  for (size_t i = 0; i < COUNT_OF(rates); ++i) {
    HostConfig config = {.bundle = CATGUT_BUNDLE, .uri = RIG_STRING, .rate = rates[i]};
    char error[HOST_ERROR_SIZE];
    assert_null(host_open(&config, error));
    const char* logged = strstr(error, "Hz: ");
    assert_true(logged && strstr(logged, "rate"));
  }
}

static void every_key_sounds_bent_or_not(void** state)
{
  (void)state;
  const double rates[] = {8000.0, 48000.0, 192000.0};
  const int bends[] = {BEND_DOWN, 0, BEND_UP};
  Worst quiet = {.what = "quietest key, dB below full scale", .limit = 70.0};
  Worst loud = {.what = "loudest key's peak", .limit = 2.0};
  for (size_t i = 0; i < COUNT_OF(rates) * COUNT_OF(bends); ++i) {
    const int bend = bends[i % COUNT_OF(bends)];
    Rig* rig = rig_open_ideal(rates[i / COUNT_OF(bends)]);
    rig_set(rig, "bend_range", 48);
    for (int key = 0; key < 128; ++key) {
      rig_reset(rig);
      rig_bend(rig, bend);
      rig_note_on(rig, key, 127);
      const double peak = measure_peak(signal_slice(rig_record(rig, 0.05), 0.02, 0.05));
      worst_note(&quiet, -decibels(peak), "key %d, bend %d, %g Hz", key, bend, rig->rate);
      worst_note(&loud, peak, "key %d, bend %d, %g Hz", key, bend, rig->rate);
      rig_forget(rig);
    }
    rig_close(rig);
  }
  assert_worst(&quiet, &loud);
}

/// |S| / g for the paper's bridge filters, which are literal at 48 kHz.
static double bridge_response(int bridge, double h, double frequency)
{
  const double omega = 2.0 * MEASURE_PI * frequency / 48000.0;
  if (bridge == THREE_TAP) {
    return 0.5 + 0.5 * h * cos(omega);
  }
  return bridge == KARPLUS_STRONG ? cos(omega / 2.0) : 1.0;
}

static void sweep_partials(double rate, Worst* worst)
{
  static const struct {
    int bridge;
    double h;
  } bridges[] = {{THREE_TAP, 1.0}, {THREE_TAP, 0.5},      {THREE_TAP, 0.1},
                 {THREE_TAP, 0.0}, {KARPLUS_STRONG, 0.0}, {RESISTIVE, 0.0}};
  // Low enough, with this decay, that no filter needs easing.
  static const int keys[] = {45, 57, 69, 78};
  const double decay = 2.0;

  Rig* rig = rig_open_ideal(rate);
  rig_set(rig, "decay", decay);
  rig_set(rig, "exciter", STRIKE);
  rig_set(rig, "position", 0.382); // The golden section is far from every low partial's node.
  for (size_t i = 0; i < COUNT_OF(bridges) * COUNT_OF(keys); ++i) {
    const int bridge = bridges[i / COUNT_OF(keys)].bridge;
    const double h = bridges[i / COUNT_OF(keys)].h;
    const int key = keys[i % COUNT_OF(keys)];
    const double f = key_frequency(key);
    rig_set(rig, "bridge", bridge);
    rig_set(rig, "brightness", 1.0 - h);
    const Signal note = rig_play_periods(rig, key);
    for (int k = 1; k * f <= 5000.0; ++k) {
      const double extra =
          decibels(bridge_response(bridge, h, f) / bridge_response(bridge, h, k * f));
      const double t60 = 60.0 / (60.0 / decay + f * extra);
      worst_note(worst, 100.0 * fabs(key_partial(note, key, k).t60 / t60 - 1.0),
                 "partial %d of key %d, bridge %d, h %g, %g Hz", k, key, bridge, h, rate);
    }
  }
  rig_close(rig);
}

static void partials_decay_as_the_bridge_predicts(void** state)
{
  (void)state;
  Worst worst = {.what = "partials' T60 error at 48 kHz, %", .limit = 5.0};
  sweep_partials(48000.0, &worst);
  assert_worst(&worst);
}

static void partials_decay_alike_at_other_rates(void** state)
{
  (void)state;
  Worst worst = {.what = "partials' T60 error at other rates, %", .limit = 20.0};
  sweep_partials(44100.0, &worst);
  sweep_partials(96000.0, &worst);
  sweep_partials(192000.0, &worst);
  assert_worst(&worst);
}

static void loudness_does_not_depend_on_the_rate(void** state)
{
  Rig* usual = *state;
  Worst worst = {.what = "fundamental's level against 48 kHz, dB", .limit = 1.0};
  for (size_t i = 0; i < COUNT_OF(usual_rates); ++i) {
    Rig* rig = rig_open_ideal(usual_rates[i]);
    for (int exciter = PLUCK; exciter <= DRAWN; ++exciter) {
      rig_set(usual, "exciter", exciter);
      rig_set(rig, "exciter", exciter);
      const double ratio = key_partial(rig_play_periods(rig, 57), 57, 1).amplitude /
                           key_partial(rig_play_periods(usual, 57), 57, 1).amplitude;
      worst_note(&worst, fabs(decibels(ratio)), "exciter %d, %g Hz", exciter, rig->rate);
    }
    rig_close(rig);
  }
  assert_worst(&worst);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_piano_key_has_its_pitch_and_decay),
      cmocka_unit_test(short_and_long_decays_are_as_exact),
      cmocka_unit_test(the_lowest_and_highest_rates_are_in_tune),
      cmocka_unit_test(other_rates_are_refused_with_a_message),
      cmocka_unit_test(every_key_sounds_bent_or_not),
      cmocka_unit_test(partials_decay_as_the_bridge_predicts),
      cmocka_unit_test(partials_decay_alike_at_other_rates),
      rig_test(loudness_does_not_depend_on_the_rate),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
