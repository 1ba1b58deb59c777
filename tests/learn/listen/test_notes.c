// One note, spoiled as recordings are, gives back its start, pitch, stiffness and key.
#include "tests/learn/listen/recording.h"
#include "tests/support/check.h"

#include <stdlib.h>
#include <string.h>

static const LearnHints no_hints = {0};

typedef void Spoil(Recording* recording, Tone* tone);

static void trim(Recording* recording, Tone* tone)
{
  tone->start = 0.002;
  add_tone(recording, *tone);
}

static void lose_fundamental(Recording* recording, Tone* tone)
{
  tone->missing = tone->pitch < 40.0 ? 3 : 1;
  add_tone(recording, *tone);
}

static void stiffen(Recording* recording, Tone* tone)
{
  tone->inharmonicity = 1e-3;
  tone->slope = 0.3;
  add_tone(recording, *tone);
}

static void knock(Recording* recording, Tone* tone)
{
  tone->level = 0.05;
  tone->slope = 3.0;
  tone->t60 = 0.6;
  add_tone(recording, *tone);
  add_noise(recording, tone->start, 0.3, 0.3, 0.97);
}

static void hum_and_hiss(Recording* recording, Tone* tone)
{
  add_tone(recording, *tone);
  add_hum(recording, random_below(&recording->random, 2) ? 50.0 : 60.0, 0.005);
  add_noise(recording, 0.0, 0.002, INFINITY, 0.0);
}

static void click(Recording* recording, Tone* tone)
{
  add_tone(recording, *tone);
  add_noise(recording, tone->start - random_uniform(&recording->random, 0.05, 0.3), 0.5, 0.003,
            0.0);
}

static void offset_and_damage(Recording* recording, Tone* tone)
{
  static const float damage[] = {NAN, INFINITY, -INFINITY, 1e30F};
  add_tone(recording, *tone);
  for (size_t n = 0; n < recording->count; ++n) {
    recording->samples[n] = n % 5000 == 77 ? damage[n / 5000 % 4] : recording->samples[n] + 0.3F;
  }
}

static void clip(Recording* recording, Tone* tone)
{
  add_tone(recording, *tone);
  for (size_t n = 0; n < recording->count; ++n) {
    recording->samples[n] = fminf(fmaxf(recording->samples[n], -0.15F), 0.15F);
  }
}

static void cut_short(Recording* recording, Tone* tone)
{
  recording->count = (size_t)((tone->start + 0.25) * LEARN_RATE);
  add_tone(recording, *tone);
}

static void bow(Recording* recording, Tone* tone)
{
  tone->inharmonicity = 0.0;
  tone->t60 = INFINITY;
  tone->swell = 0.15;
  tone->vibrato = 40.0;
  add_tone(recording, *tone);
}

// Every `step`th key, up to 40 cents out of tune. `spoil` adds the tone, and may change it first.
static void sweep(Spoil* spoil, unsigned lowest, unsigned highest, unsigned step, double cents,
                  double milliseconds)
{
  Worst keys = {.what = "keys wrong", .limit = 0.0};
  Worst pitch = {.what = "cents", .limit = cents};
  Worst stiffness = {.what = "error in B", .limit = 0.1};
  Worst start = {.what = "ms from the start", .limit = milliseconds};
  for (unsigned key = lowest; key <= highest; key += step) {
    Recording recording = recording_new(1.5, key);
    Tone tone = tone_at(key + random_uniform(&recording.random, -0.4, 0.4), 0.4);
    tone.inharmonicity =
        random_uniform(&recording.random, 5e-5, 4e-4) * fmax(1.0, exp2((key - 60.0) / 9.0));
    spoil(&recording, &tone);
    const LearnNote note = only_note(recording, no_hints);
    worst_note(&keys, fabs((double)note.key - key), "key %u", key);
    worst_note(&pitch, cents_off(&note, tone), "key %u", key);
    worst_note(&start, milliseconds_off(&note, tone), "key %u", key);
    if (spoil == knock && !note.stiffness_heard) { // Its upper partials may be buried
      assert_between(note.inharmonicity / tone.inharmonicity, 0.25, 4.0);
      continue;
    }
    worst_note(&stiffness,
               fabs(note.inharmonicity - tone.inharmonicity) /
                   (tone.inharmonicity > 0.0 ? tone.inharmonicity : 2e-4),
               "key %u", key);
  }
  assert_worst(&keys, &pitch, &stiffness, &start);
}

static void every_key_keeps_its_start(void** state)
{
  (void)state;
  sweep(trim, LEARN_LOWEST_KEY, LEARN_HIGHEST_KEY, 1, 0.5, 0.01);
}

static void the_fundamental_may_be_missing(void** state)
{
  (void)state;
  sweep(lose_fundamental, 21, 93, 6, 1.0, 1.0);
}

static void a_bass_string_may_be_stiff(void** state)
{
  (void)state;
  sweep(stiffen, 21, 45, 3, 1.0, 1.0);
}

static void a_treble_note_may_be_mostly_knock(void** state)
{
  (void)state;
  sweep(knock, 93, 108, 3, 1.0, 1.0);
}

static void hum_and_hiss_are_not_notes(void** state)
{
  (void)state;
  sweep(hum_and_hiss, 24, 108, 6, 1.0, 1.0);
}

static void a_click_is_not_the_start(void** state)
{
  (void)state;
  sweep(click, 24, 108, 6, 1.0, 1.0);
}

static void dc_and_damaged_samples_are_removed(void** state)
{
  (void)state;
  sweep(offset_and_damage, 24, 108, 12, 1.0, 1.0);
}

static void a_note_may_be_clipped(void** state)
{
  (void)state;
  sweep(clip, 24, 108, 7, 1.0, 1.0);
}

static void a_note_may_be_cut_short(void** state)
{
  (void)state;
  sweep(cut_short, 24, 108, 7, 1.0, 1.0);
}

static void a_held_note_may_swell_and_waver(void** state)
{
  (void)state;
  sweep(bow, 36, 90, 6, 3.0, 10.0);
}

static void a_sine_gets_a_typical_stiffness(void** state)
{
  (void)state;
  Recording recording = recording_new(1.0, 1);
  Tone tone = tone_at(57.2, 0.1);
  tone.slope = 40.0;
  add_tone(&recording, tone);
  const LearnNote note = only_note(recording, no_hints);
  assert_at_most(cents_off(&note, tone), 0.5);
  assert_false(note.stiffness_heard);
  assert_between(note.inharmonicity, 2e-5, 4e-4);
}

static LearnNote hinted(double pitch, LearnHints hints)
{
  Recording recording = recording_new(1.0, 1);
  add_tone(&recording, tone_at(pitch, 0.1));
  return only_note(recording, hints);
}

static void a_name_settles_only_a_doubt(void** state)
{
  (void)state;
  static const char* const wrong[] = {"A2.wav", "A4.wav", "D3.wav", "Bb3.wav", "064.wav"};
  for (size_t i = 0; i < COUNT_OF(wrong); ++i) {
    assert_int_equal(hinted(57.0, (LearnHints){.name = wrong[i]}).key, 57);
  }
  assert_int_equal(hinted(57.55, no_hints).key, 58);
  assert_int_equal(hinted(57.55, (LearnHints){.name = "A2.wav"}).key, 57);
}

static void a_forced_key_overrides_the_sound(void** state)
{
  (void)state;
  const LearnNote note = hinted(57.0, (LearnHints){.key_forced = true, .key = 62});
  assert_int_equal(note.key, 62);
  assert_near(note.frequency, 220.0, 0.1);
}

static void assert_skipped(Recording recording, const char* cause)
{
  const LearnSounds heard = all_sounds(recording, no_hints);
  const char* fault = heard.sounds[0].fault;
  free(heard.sounds);
  assert_int_equal(heard.count, 1);
  if (!fault || !strstr(fault, cause)) {
    fail_msg("wanted \"%s\", not \"%s\"", cause, fault ? fault : "a note");
  }
}

static void silence_and_noise_are_named(void** state)
{
  (void)state;
  assert_skipped(recording_new(0.0, 1), "silent");
  assert_skipped(recording_new(1.0, 1), "silent");
  Recording blip = recording_new(0.05, 1);
  add_tone(&blip, tone_at(60.0, 0.0));
  assert_skipped(blip, "short");

  static const double dullness[] = {0.0, 0.9, 0.999};
  for (unsigned seed = 0; seed < 24; ++seed) {
    Recording recording = recording_new(1.5, seed);
    add_noise(&recording, 0.0, 0.1, seed % 2 ? INFINITY : 0.8, dullness[seed % 3]);
    assert_skipped(recording, "noise");
  }
}

static void chords_are_named(void** state)
{
  (void)state;
  static const int chords[][5] = {
      {4, 7}, {3, 7}, {7}, {5}, {4}, {2}, {3, 6}, {4, 7, 10}, {7, 12, 16, 19, 24}};
  for (unsigned root = 40; root <= 76; root += 12) {
    for (size_t i = 0; i < COUNT_OF(chords); ++i) {
      Recording recording = recording_new(1.0, root);
      add_tone(&recording, tone_at(root, 0.1));
      for (size_t j = 0; j < 5 && chords[i][j]; ++j) {
        add_tone(&recording, tone_at(root + chords[i][j], 0.11 + 0.01 * (double)j));
      }
      assert_skipped(recording, "chord");
    }
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_key_keeps_its_start),
      cmocka_unit_test(the_fundamental_may_be_missing),
      cmocka_unit_test(a_bass_string_may_be_stiff),
      cmocka_unit_test(a_treble_note_may_be_mostly_knock),
      cmocka_unit_test(hum_and_hiss_are_not_notes),
      cmocka_unit_test(a_click_is_not_the_start),
      cmocka_unit_test(dc_and_damaged_samples_are_removed),
      cmocka_unit_test(a_note_may_be_clipped),
      cmocka_unit_test(a_note_may_be_cut_short),
      cmocka_unit_test(a_held_note_may_swell_and_waver),
      cmocka_unit_test(a_sine_gets_a_typical_stiffness),
      cmocka_unit_test(a_name_settles_only_a_doubt),
      cmocka_unit_test(a_forced_key_overrides_the_sound),
      cmocka_unit_test(silence_and_noise_are_named),
      cmocka_unit_test(chords_are_named),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
