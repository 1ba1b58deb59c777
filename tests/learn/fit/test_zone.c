// Notes that are sums of known sinusoids are fitted, and measured as the engine plays them.
#include "dsp/base/numbers.h"
#include "learn/fit/controls.h"
#include "learn/fit/fit.h"
#include "learn/fit/likeness.h"
#include "tests/learn/fit/sines.h"
#include "tests/support/check.h"
#include "tests/support/measure.h"

#include <string.h>

enum { MOST_PARTIALS = 64 };

// A partial at f Hz loses flat + treble (f / 1000)^2 nepers a second.
typedef struct {
  unsigned key;
  double cents;
  double inharmonicity;
  double flat;
  double treble;
  size_t partials;
  double amplitude[MOST_PARTIALS + 1];
} Truth;

static LearnAudition* audition;
static Random dice;
static Sound recorded;
static Sound played;
static CgZone zone;

static double stretch(const Truth* truth, size_t partial)
{
  const double k = (double)partial;
  return k * sqrt((1.0 + truth->inharmonicity * k * k) / (1.0 + truth->inharmonicity));
}

static double recorded_hz(const Truth* truth, size_t k)
{
  return key_frequency(truth->key + truth->cents / 100.0) * stretch(truth, k);
}

static double loss_of(const Truth* truth, size_t k)
{
  return truth->flat + truth->treble * pow(recorded_hz(truth, k) / 1000.0, 2.0);
}

static Truth plain_note(unsigned key, size_t partials)
{
  Truth truth = {.key = key, .flat = 1.5, .treble = 0.5, .partials = partials};
  for (size_t k = 1; k <= partials; ++k) {
    truth.amplitude[k] = 0.2 * random_uniform(&dice, 0.3, 1.0) / (double)k;
  }
  return truth;
}

static void add_string(const Truth* truth, double gain, double phase)
{
  for (size_t k = 1; k <= truth->partials; ++k) {
    add_sine(&recorded, recorded_hz(truth, k), gain * truth->amplitude[k], loss_of(truth, k),
             phase + (double)(k * k));
  }
}

static LearnNote note_of(const Truth* truth, double seconds)
{
  return (LearnNote){.samples = recorded.samples,
                     .count = (size_t)(seconds * LEARN_RATE),
                     .frequency = recorded_hz(truth, 1),
                     .inharmonicity = truth->inharmonicity,
                     .key = truth->key};
}

// Fits what has been recorded, and plays it at the recording's level.
static void learn(const Truth* truth, double seconds)
{
  fade_in(&recorded);
  const LearnNote note = note_of(truth, seconds);
  double excess = 0.0;
  assert_null(learn_fit(audition, &note, &zone, &excess));
  const CgSettings settings = learn_reference_settings();
  assert_null(learn_audition_zone(audition, &settings, &zone, played.samples, SOUND_FRAMES));
  const float gain = (float)pow(10.0, excess / 20.0);
  for (size_t i = 0; i < SOUND_FRAMES; ++i) {
    played.samples[i] *= gain;
  }
}

static void learn_alone(const Truth* truth, double seconds)
{
  recorded = (Sound){0};
  add_string(truth, 1.0, 0.0);
  learn(truth, seconds);
}

static Signal part(const Sound* sound, double from, double to)
{
  const Signal whole = {.samples = sound->samples, .count = SOUND_FRAMES, .rate = LEARN_RATE};
  return signal_slice(whole, from, to);
}

static Partial played_partial(const Truth* truth, size_t k)
{
  const double first = key_frequency(truth->key);
  return measure_partial(part(&played, 0.1, 0.9), first * stretch(truth, k), first);
}

// dB by which the engine is louder than the recording at one frequency.
static double excess_at(double hz, double from, double to)
{
  return decibels(measure_level(part(&played, from, to), hz) /
                  measure_level(part(&recorded, from, to), hz));
}

static double excess_between(double from, double to)
{
  return decibels(measure_rms(part(&played, from, to)) / measure_rms(part(&recorded, from, to)));
}

// Against the strings, if their T60 were a second.
static double knock_energy(void)
{
  double energy = 0.0;
  for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
    energy += zone.knock.level[band] * zone.knock.level[band] * zone.knock.t60[band];
  }
  return energy;
}

static void levels_and_decays_come_back_in_tune(void** state)
{
  (void)state;
  // Retuning moves a partial between two bands, and its level gives way to that a little.
  Worst level = {.what = "a partial's level, dB", .limit = 1.5};
  Worst decay = {.what = "a partial's T60, %", .limit = 10.0};
  Worst pitch = {.what = "a partial's pitch, cents", .limit = 2.5};
  Worst knock = {.what = "the knock's share of the energy, dB", .limit = -35.0};
  for (unsigned key = 33; key <= 78; key += 9) {
    Truth truth = plain_note(key, 8);
    truth.cents = random_uniform(&dice, -20.0, 20.0);
    truth.inharmonicity = random_uniform(&dice, 0.0, 2e-4);
    truth.flat = random_uniform(&dice, 0.7, 2.5);
    truth.treble = random_uniform(&dice, 0.02, 0.1);
    learn_alone(&truth, 3.0);
    for (size_t k = 1; k <= truth.partials; ++k) {
      const Partial found = played_partial(&truth, k);
      const double wanted = truth.amplitude[k] * exp(-0.1 * loss_of(&truth, k));
      worst_note(&level, fabs(decibels(found.amplitude / wanted)), "key %u, partial %zu", key, k);
      worst_note(&decay, 100.0 * fabs(found.t60 * loss_of(&truth, k) / CG_NEPERS_IN_60_DB - 1.0),
                 "key %u, partial %zu", key, k);
      worst_note(&pitch, fabs(cents(found.frequency, key_frequency(key) * stretch(&truth, k))),
                 "key %u, partial %zu", key, k);
    }
    worst_note(&knock, 10.0 * log10(knock_energy() * truth.flat / CG_NEPERS_IN_60_DB + 1e-12),
               "key %u", key);
  }
  assert_worst(&level, &decay, &pitch, &knock);
}

static void a_stiff_bass_keeps_its_partials_and_has_no_spike(void** state)
{
  (void)state;
  Truth truth = plain_note(33, MOST_PARTIALS);
  truth.inharmonicity = 1.2e-4;
  truth.treble = 0.1;
  for (size_t k = 1; k <= truth.partials; ++k) {
    truth.amplitude[k] = 0.02;
  }
  learn_alone(&truth, 3.0);
  for (size_t k = 1; k <= 20; ++k) {
    assert_near(cents(played_partial(&truth, k).frequency, recorded_hz(&truth, k)), 0.0, 5.0);
    assert_near(excess_at(played_partial(&truth, k).frequency, 0.1, 0.25), 0.0, 1.5);
  }
  // In phase, these partials would have a crest of 11.
  const Signal start = part(&played, 0.0, 0.1);
  assert_at_most(measure_peak(start) / measure_rms(start), 5.0);
}

static void only_a_fade_in_two_stages_gets_a_second_and_faster_string(void** state)
{
  (void)state;
  Truth truth = plain_note(57, 10);
  truth.treble = 0.1;
  learn_alone(&truth, 3.0);
  assert_int_equal(zone.string_count, 1);

  truth.flat = 0.6;
  recorded = (Sound){0};
  add_string(&truth, 0.2, 0.0);
  truth.flat = 7.0;
  add_string(&truth, 1.0, CG_PI / 2);
  learn(&truth, 3.0);
  assert_int_equal(zone.string_count, 2);
  assert_between(zone.strings[0].traits.decay / zone.strings[1].traits.decay, 8.0, 16.0);
  assert_true(zone.strings[1].traits.detune == 0.0F);
  for (int step = 0; step < 5; ++step) {
    assert_near(excess_between(0.05 + 0.5 * step, 0.15 + 0.5 * step), 0.0, 0.7);
  }
}

static void a_note_that_beats_is_detuned(void** state)
{
  (void)state;
  Truth truth = plain_note(69, 5);
  truth.flat = 0.7;
  truth.treble = 0.1;
  recorded = (Sound){0};
  add_string(&truth, 0.6, 0.0);
  Truth second = truth;
  second.flat = 1.6;
  second.cents = 2.0;
  add_string(&second, 1.0, CG_PI / 2);
  learn(&truth, 3.0);
  assert_near(zone.strings[1].traits.detune, 2.0, 0.5);
}

static void a_knock_is_learned_as_noise_and_not_as_partials(void** state)
{
  (void)state;
  const Truth truth = plain_note(64, 4);
  recorded = (Sound){0};
  add_string(&truth, 1.0, 0.0);
  add_noise(&recorded, &dice, 0.05, 12.0);
  learn(&truth, 3.0);
  for (size_t band = 8; band < CG_KNOCK_BANDS - 1; ++band) {
    assert_near(log2(zone.knock.t60[band] * 12.0 / CG_NEPERS_IN_60_DB), 0.0, 0.4);
  }
  double on_partials = 0.0;
  double off_partials = 0.0;
  for (int k = 8; k < 28; ++k) {
    on_partials += excess_at(recorded_hz(&truth, 1) * k, 0.0, 0.2) / 20;
    off_partials += excess_at(recorded_hz(&truth, 1) * (k + 0.5), 0.0, 0.2) / 20;
  }
  assert_near(on_partials, 0.0, 4.0);
  assert_near(off_partials, 0.0, 4.0);
}

static void hum_and_hiss_are_not_learned(void** state)
{
  (void)state;
  Truth truth = plain_note(43, 12);
  truth.flat = 5.0;
  recorded = (Sound){0};
  add_string(&truth, 1.0, 0.0);
  add_noise(&recorded, &dice, 0.002, 0.0);
  add_sine(&recorded, 50.0, 0.003, 0.0, 0.0);
  add_sine(&recorded, 100.0, 0.003, 0.0, 0.0); // On the fundamental
  learn(&truth, 3.0);
  assert_near(excess_between(0.1, 0.4), 0.0, 1.0);
  assert_at_most(excess_between(2.0, 3.0), -20.0);
}

static void a_note_cut_short_goes_on_as_it_began(void** state)
{
  (void)state;
  const Truth truth = plain_note(55, 10);
  learn_alone(&truth, 0.5);
  assert_near(excess_between(0.1, 0.4), 0.0, 0.5);
  assert_near(excess_between(1.0, 1.5), 0.0, 3.0);
}

static void a_sound_that_does_not_fade_rings_long(void** state)
{
  (void)state;
  Truth truth = plain_note(60, 20);
  truth.flat = truth.treble = 0.0;
  learn_alone(&truth, 3.0);
  assert_at_least(played_partial(&truth, 1).t60, 30.0);
  assert_at_least(played_partial(&truth, 10).t60, 30.0);
  assert_between(learn_likeness(recorded.samples, SOUND_FRAMES, played.samples, SOUND_FRAMES), 0.0,
                 2.0);
}

static void a_slow_attack_hides_no_burst(void** state)
{
  (void)state;
  Truth truth = plain_note(60, 10);
  truth.flat = truth.treble = 0.0;
  recorded = (Sound){0};
  add_string(&truth, 1.0, 0.0);
  truth.flat = 2.0;
  add_string(&truth, -0.9, 0.0); // So it starts softly, and swells
  learn(&truth, 3.0);
  const CgSettings settings = learn_reference_settings();
  assert_null(learn_audition_zone(audition, &settings, &zone, played.samples, SOUND_FRAMES));
  const double faded_in = measure_peak(part(&played, 0.0, 3.0));
  zone.attack = 0.0F;
  assert_null(learn_audition_zone(audition, &settings, &zone, played.samples, SOUND_FRAMES));
  assert_at_most(decibels(measure_peak(part(&played, 0.0, 3.0)) / faded_in), 9.0);
}

static void the_oddest_notes_still_give_a_playable_zone(void** state)
{
  (void)state;
  for (unsigned trial = 0; trial < 8; ++trial) {
    Truth truth = plain_note(trial & 1U ? LEARN_HIGHEST_KEY : LEARN_LOWEST_KEY, 3);
    truth.flat = trial & 2U ? 300.0 : -1.0;
    truth.inharmonicity = trial & 4U ? 0.05 : 0.0;
    truth.cents = random_uniform(&dice, -1200.0, 100.0);
    recorded = (Sound){0};
    add_string(&truth, trial % 3 ? 1e-4 : 1e3, 0.0);
    add_noise(&recorded, &dice, trial % 3 == 1 ? 0.1 : 0.0, 1.0);
    learn(&truth, trial == 2 || trial == 5 ? 0.1 : 1.0);
    assert_between(measure_peak(part(&played, 0.0, 3.0)), 1e-9, 1e5);
  }
}

static void a_note_always_gives_the_same_zone(void** state)
{
  (void)state;
  const Truth truth = plain_note(72, 6);
  learn_alone(&truth, 1.0);
  static Sound first;
  first = played;
  learn_alone(&truth, 1.0);
  assert_memory_equal(first.samples, played.samples, sizeof first.samples);
}

static void what_cannot_be_fitted_is_named(void** state)
{
  (void)state;
  const Truth truth = plain_note(60, 1);
  recorded = (Sound){0};
  LearnNote notes[] = {note_of(&truth, 1.0), note_of(&truth, 0.05), note_of(&truth, 1.0),
                       note_of(&truth, 1.0)};
  notes[2].key = 127;
  notes[3].frequency = NAN;
  const char* const causes[] = {"silent", "shorter", "key", "pitch"};
  for (size_t i = 0; i < COUNT_OF(notes); ++i) {
    double excess = 0.0;
    const char* fault = learn_fit(audition, &notes[i], &zone, &excess);
    assert_true(fault && strstr(fault, causes[i]));
  }
}

static int seed(void** state)
{
  (void)state;
  dice = random_seed(12);
  return 0;
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test_setup(levels_and_decays_come_back_in_tune, seed),
      cmocka_unit_test_setup(a_stiff_bass_keeps_its_partials_and_has_no_spike, seed),
      cmocka_unit_test_setup(only_a_fade_in_two_stages_gets_a_second_and_faster_string, seed),
      cmocka_unit_test_setup(a_note_that_beats_is_detuned, seed),
      cmocka_unit_test_setup(a_knock_is_learned_as_noise_and_not_as_partials, seed),
      cmocka_unit_test_setup(hum_and_hiss_are_not_learned, seed),
      cmocka_unit_test_setup(a_note_cut_short_goes_on_as_it_began, seed),
      cmocka_unit_test_setup(a_sound_that_does_not_fade_rings_long, seed),
      cmocka_unit_test_setup(a_slow_attack_hides_no_burst, seed),
      cmocka_unit_test_setup(the_oddest_notes_still_give_a_playable_zone, seed),
      cmocka_unit_test_setup(a_note_always_gives_the_same_zone, seed),
      cmocka_unit_test_setup(what_cannot_be_fitted_is_named, seed),
  };
  audition = learn_audition_new();
  const int failures = audition ? cmocka_run_group_tests(tests, NULL, NULL) : 1;
  learn_audition_free(audition);
  return failures;
}
