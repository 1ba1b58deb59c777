// The measuring tools, on signals whose answers are known.
#include "tests/support/check.h"
#include "tests/support/measure.h"
#include "tests/support/random.h"

#include <string.h>

enum { RATE = 48000 };
static float samples[RATE];

static Signal silence(size_t count)
{
  memset(samples, 0, sizeof samples);
  return (Signal){samples, count, RATE};
}

static void add(Signal signal, Partial partial, double phase)
{
  for (size_t n = 0; n < signal.count; ++n) {
    const double t = (double)n / RATE;
    samples[n] += (float)(partial.amplitude * pow(10.0, -3.0 * t / partial.t60) *
                          cos(2.0 * MEASURE_PI * partial.frequency * t + phase));
  }
}

static void finds_a_partial_among_others_from_a_poor_guess(void** state)
{
  (void)state;
  Random random = random_seed(1);
  Worst pitch = {.what = "frequency error, cents", .limit = 0.002};
  Worst level = {.what = "amplitude error, dB", .limit = 0.01};
  Worst decay = {.what = "T60 error, %", .limit = 0.2};
  for (int trial = 0; trial < 60; ++trial) {
    const double spacing = key_frequency(random_uniform(&random, 33.0, 108.0));
    const Signal signal = silence((size_t)(MEASURE_PERIODS * RATE / spacing));
    Partial partials[5];
    for (size_t k = 0; k < COUNT_OF(partials); ++k) {
      partials[k] = (Partial){(double)(k + 1) * spacing, random_uniform(&random, 0.05, 1.0),
                              random_uniform(&random, 0.5, 10.0)};
      add(signal, partials[k], random_uniform(&random, 0.0, 7.0));
    }
    const Partial wanted = partials[random_below(&random, COUNT_OF(partials))];
    const double guess = wanted.frequency + spacing * random_uniform(&random, -0.3, 0.3);
    const Partial found = measure_partial(signal, guess, spacing);
    worst_note(&pitch, fabs(cents(found.frequency, wanted.frequency)), "trial %d", trial);
    worst_note(&level, fabs(decibels(found.amplitude / wanted.amplitude)), "trial %d", trial);
    worst_note(&decay, 100.0 * fabs(found.t60 / wanted.t60 - 1.0), "trial %d", trial);
  }
  assert_worst(&pitch, &level, &decay);
}

static void a_null_between_fast_dying_partials_reads_as_one(void** state)
{
  (void)state;
  const double spacing = 880.0;
  const Signal signal = silence((size_t)(12 * RATE / spacing));
  add(signal, (Partial){9.0 * spacing, 1.0, 0.03}, 1.0);
  add(signal, (Partial){11.0 * spacing, 1.0, 0.02}, 2.0);
  assert_at_most(decibels(measure_level(signal, 9.76 * spacing)), -80.0);
}

static void too_short_a_signal_gives_no_partial(void** state)
{
  (void)state;
  assert_true(isnan(measure_partial(silence(100), 100.0, 100.0).frequency));
}

static void measures_a_steady_tone(void** state)
{
  (void)state;
  const Signal signal = silence(RATE / 10);
  add(signal, (Partial){1000.0, 0.5, INFINITY}, 0.0);
  assert_near(measure_peak(signal), 0.5, 1e-6);
  assert_near(measure_rms(signal), sqrt(0.125), 1e-6);
  assert_near(measure_brightness(signal), 1000.0, 1.0);
  assert_near(measure_level(signal, 1000.0), 0.5, 1e-6);
  assert_at_most(measure_level(signal, 1065.0), 1e-4);
  assert_near(measure_difference(signal, signal, 3.0), 1.0, 1e-6);
  samples[7] = NAN;
  assert_true(isinf(measure_peak(signal)));
}

static void tells_a_cut_from_a_tone(void** state)
{
  (void)state;
  const Signal signal = silence(RATE / 10);
  add(signal, (Partial){100.0, 1.0, INFINITY}, 0.0);
  assert_at_most(measure_click(signal), 2e-4);
  memset(samples, 0, 480 * sizeof *samples);
  assert_near(measure_click(signal), 1.0, 1e-3);
  assert_int_equal(measure_onset(signal), 480);
  assert_int_equal(measure_onset(signal_slice(signal, 0.005, 1.0)), 240);
  assert_int_equal(signal_slice(signal, 0.005, 1.0).count, 4560);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(finds_a_partial_among_others_from_a_poor_guess),
      cmocka_unit_test(a_null_between_fast_dying_partials_reads_as_one),
      cmocka_unit_test(too_short_a_signal_gives_no_partial),
      cmocka_unit_test(measures_a_steady_tone),
      cmocka_unit_test(tells_a_cut_from_a_tone),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
