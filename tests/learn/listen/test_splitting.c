// A file of many notes is split at each, and nowhere else.
#include "tests/learn/listen/recording.h"
#include "tests/support/check.h"

#include <stdlib.h>

enum { NOTES = 8 };

static const LearnHints no_hints = {0};

static void assert_split(Recording recording, const Tone* tones, double milliseconds)
{
  for (size_t i = 0; i < NOTES; ++i) {
    add_tone(&recording, tones[i]);
  }
  add_noise(&recording, 0.0, 1e-4, INFINITY, 0.0);
  const LearnSounds heard = all_sounds(recording, no_hints);
  assert_int_equal(heard.count, NOTES);
  for (size_t i = 0; i < NOTES; ++i) {
    assert_null(heard.sounds[i].fault);
    assert_int_equal(heard.sounds[i].note.key, lround(tones[i].pitch));
    assert_at_most(milliseconds_off(&heard.sounds[i].note, tones[i]), milliseconds);
  }
  free(heard.sounds);
}

static void soft_and_loud_notes_are_split(void** state)
{
  (void)state;
  Recording recording = recording_new(NOTES + 0.5, 1);
  Tone tones[NOTES];
  for (size_t i = 0; i < NOTES; ++i) {
    tones[i] = tone_at(28 + random_below(&recording.random, 70), (double)i + 0.3);
    tones[i].t60 = 0.9;
    tones[i].level = i % 2 ? 0.015 : 0.3;
  }
  assert_split(recording, tones, 1.0);
}

static void a_note_may_still_ring_as_the_next_starts(void** state)
{
  (void)state;
  static const int keys[][NOTES] = {{48, 50, 52, 53, 55, 57, 59, 60},
                                    {40, 52, 64, 57, 45, 76, 69, 33},
                                    {55, 55, 55, 55, 55, 55, 55, 55}};
  for (size_t tune = 0; tune < COUNT_OF(keys); ++tune) {
    Tone tones[NOTES];
    for (size_t i = 0; i < NOTES; ++i) {
      tones[i] = tone_at(keys[tune][i], 0.6 * (double)i + 0.1);
    }
    assert_split(recording_new(0.6 * NOTES + 0.5, tune), tones, 3.0);
  }
}

static void a_beating_note_is_one_note(void** state)
{
  (void)state;
  for (unsigned seed = 0; seed < 16; ++seed) {
    Recording recording = recording_new(3.0, seed);
    Tone tone = tone_at(45 + 3 * seed, 0.002);
    tone.slope = seed % 2 ? 1.0 : 4.0;
    tone.t60 = 8.0;
    add_tone(&recording, tone);
    tone.pitch += random_uniform(&recording.random, 0.01, 0.08); // As loud, so the nulls are deep
    add_tone(&recording, tone);
    const LearnNote note = only_note(recording, no_hints);
    assert_int_equal(note.key, 45 + 3 * seed);
    assert_int_equal(note.count, recording.count);
  }
}

static void a_bump_does_not_end_a_note(void** state)
{
  (void)state;
  Recording recording = recording_new(5.0, 1);
  Tone tone = tone_at(64.0, 0.002);
  tone.t60 = 1.5;
  add_tone(&recording, tone);
  add_noise(&recording, 2.0, 0.02, 0.4, 0.9);
  assert_int_equal(only_note(recording, no_hints).count, LEARN_LONGEST_NOTE);
}

static void a_loud_noise_between_notes_is_named(void** state)
{
  (void)state;
  Recording recording = recording_new(3.0, 1);
  add_tone(&recording, tone_at(50.0, 0.1));
  add_noise(&recording, 1.5, 0.3, 0.5, 0.5);
  add_tone(&recording, tone_at(62.0, 2.2));
  const LearnSounds heard = all_sounds(recording, no_hints);
  assert_int_equal(heard.count, 3);
  assert_int_equal(heard.sounds[0].note.key, 50);
  assert_non_null(heard.sounds[1].fault);
  assert_int_equal(heard.sounds[2].note.key, 62);
  free(heard.sounds);
}

// As a bass guitar's bridge pickup gives.
static void a_train_of_pulses_starts_at_the_first(void** state)
{
  (void)state;
  enum { PERIOD = 1200, WIDTH = 200, FIRST = 10000 };
  Recording recording = recording_new(1.0, 1);
  for (size_t n = 0; FIRST + n < recording.count; ++n) {
    const double phase = (double)(n % PERIOD) / WIDTH;
    recording.samples[FIRST + n] =
        phase < 1.0 ? (float)((n < PERIOD ? 0.2 : 0.5) * (1.0 - 2.0 * phase)) : 0.0F;
  }
  assert_near(only_note(recording, no_hints).start, FIRST - LEARN_LEAD, 48);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(soft_and_loud_notes_are_split),
      cmocka_unit_test(a_note_may_still_ring_as_the_next_starts),
      cmocka_unit_test(a_beating_note_is_one_note),
      cmocka_unit_test(a_bump_does_not_end_a_note),
      cmocka_unit_test(a_loud_noise_between_notes_is_named),
      cmocka_unit_test(a_train_of_pulses_starts_at_the_first),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
