// Portamento, and channels in mono mode.
#include "tests/support/gesture.h"

enum { LOW = 69, HIGH = 81, OTHER = 57, MONO = LV2_MIDI_CTL_MONO1, POLY = LV2_MIDI_CTL_MONO2 };

// A string trails a slide by its own smoothing.
static const double lag = 0.007;

static void tap(Rig* rig, int key)
{
  rig_note_on(rig, key, 100);
  rig_record(rig, 0.02);
  rig_note_off(rig, key);
  rig_record(rig, 0.2);
}

/// Records a lone note, which must slide evenly.
static Signal assert_slides(Rig* rig, double from, double to, double seconds)
{
  const Signal note = rig_record(rig, seconds + 0.15);
  for (int quarter = 1; quarter < 4; ++quarter) {
    assert_near(key_at(note, lag + seconds * quarter / 4.0), from + (to - from) * quarter / 4.0,
                0.2);
  }
  assert_near(key_at(note, seconds + 0.1), to, 0.01);
  return note;
}

static double time_of(int value)
{
  return 2.0 * pow(value / 127.0, 2.0);
}

static void cc65_slides_each_note_from_the_last_in_the_time_of_cc5(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "glide", 0.3);
  rig_cc(rig, LV2_MIDI_CTL_PORTAMENTO, 64);
  tap(rig, LOW);
  rig_note_on(rig, HIGH, 100);
  assert_near(key_at(assert_slides(rig, LOW, HIGH, 0.3), 0.0), LOW, 0.1);
  rig_note_off(rig, HIGH);
  rig_record(rig, 0.2);
  rig_cc(rig, LV2_MIDI_CTL_MSB_PORTAMENTO_TIME, 80);
  rig_note_on(rig, LOW, 100);
  assert_slides(rig, HIGH, LOW, time_of(80));
}

static void portamento_ends_with_cc65_cc121_or_no_time(void** state)
{
  static const int endings[][2] = {{LV2_MIDI_CTL_PORTAMENTO, 63},
                                   {LV2_MIDI_CTL_RESET_CONTROLLERS, 0},
                                   {LV2_MIDI_CTL_MSB_PORTAMENTO_TIME, 0}};
  Rig* rig = *state;
  for (size_t i = 0; i < COUNT_OF(endings); ++i) {
    rig_cc(rig, LV2_MIDI_CTL_PORTAMENTO, 127);
    rig_cc(rig, LV2_MIDI_CTL_MSB_PORTAMENTO_TIME, 80);
    tap(rig, LOW);
    rig_cc(rig, endings[i][0], endings[i][1]);
    assert_at_most(played_error(rig, HIGH, HIGH), 0.1);
  }
}

static void a_chord_slides_from_one_key(void** state)
{
  Rig* rig = *state;
  rig_cc(rig, LV2_MIDI_CTL_PORTAMENTO, 127);
  rig_cc(rig, LV2_MIDI_CTL_MSB_PORTAMENTO_TIME, 127);
  tap(rig, LOW);
  rig_note_on(rig, HIGH, 100);
  rig_note_on(rig, OTHER, 100);
  assert_near(key_at(rig_record(rig, 0.02), 0.0), LOW, 0.1);
}

static void cc84_names_the_source_of_one_note(void** state)
{
  Rig* rig = *state;
  rig_cc(rig, LV2_MIDI_CTL_MSB_PORTAMENTO_TIME, 60);
  rig_cc(rig, LV2_MIDI_CTL_PORTAMENTO_CONTROL, HIGH);
  rig_note_on(rig, LOW, 100);
  assert_slides(rig, HIGH, LOW, time_of(60));
  rig_note_off(rig, LOW);
  rig_record(rig, 0.2);
  assert_at_most(played_error(rig, OTHER, OTHER), 0.1);
}

static void cc84_carries_on_a_source_that_is_sounding(void** state)
{
  Rig* rig = *state;
  const double before = measure_peak(rig_play(rig, LOW, 30, 0.05));
  rig_cc(rig, LV2_MIDI_CTL_MSB_PORTAMENTO_TIME, 60);
  rig_cc(rig, LV2_MIDI_CTL_PORTAMENTO_CONTROL, LOW);
  rig_note_on(rig, HIGH, 127);
  rig_note_off(rig, LOW);
  assert_at_most(measure_peak(assert_slides(rig, LOW, HIGH, time_of(60))), 1.1 * before);
  rig_note_off(rig, HIGH);
  assert_at_most(measure_peak(rig_settle(rig)), 0.0);
}

static void a_slide_onto_a_ringing_key_leaves_no_note_stuck(void** state)
{
  Rig* rig = *state;
  rig_note_on(rig, HIGH, 100);
  rig_note_on(rig, LOW, 100);
  rig_record(rig, 0.02);
  rig_cc(rig, LV2_MIDI_CTL_PORTAMENTO_CONTROL, LOW);
  rig_note_on(rig, HIGH, 100);
  assert_false(key_sounds(rig_settle(rig), LOW));
  rig_note_off(rig, HIGH);
  assert_at_most(measure_peak(rig_settle(rig)), 0.0);
}

static void a_mono_channel_is_legato_and_falls_back_to_its_own_keys(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "glide", 0.3);
  rig_cc(rig, MONO, 1);
  rig_cc(rig, LV2_MIDI_CTL_MSB_PORTAMENTO_TIME, 0); // With portamento off, this does not count.
  rig_note_on(rig, LOW, 100);
  rig_record(rig, 0.02);
  rig_note_on(rig, HIGH, 100);
  assert_slides(rig, LOW, HIGH, 0.3);
  rig_note_on(on_channel(rig, 1), OTHER, 100);
  rig_note_off(on_channel(rig, 0), HIGH);
  rig_record(rig, 0.2);
  const Signal both = rig_settle(rig);
  assert_true(key_sounds(both, LOW) && key_sounds(both, OTHER));
  assert_false(key_sounds(both, HIGH));
}

/// A bit for each channel on which a second note ends a pedalled first one.
static unsigned mono_channels(Rig* rig)
{
  unsigned found = 0;
  for (unsigned channel = 0; channel < 16; ++channel) {
    rig_cc(on_channel(rig, (int)channel), LV2_MIDI_CTL_SUSTAIN, 127);
    tap(rig, LOW);
    tap(rig, HIGH);
    const Signal rest = rig_record(rig, 0.1);
    assert_true(key_sounds(rest, HIGH));
    found |= (unsigned)!key_sounds(rest, LOW) << channel;
    rig_cc(rig, LV2_MIDI_CTL_ALL_SOUNDS_OFF, 0);
    rig_forget(rig);
  }
  return found;
}

static void mono_on_counts_channels_from_its_own(void** state)
{
  Rig* rig = *state;
  rig_cc(on_channel(rig, 2), MONO, 6);
  rig_cc(on_channel(rig, 14), MONO, 6);
  assert_int_equal(mono_channels(rig), 0xC0FC);
  rig_cc(on_channel(rig, 2), POLY, 0);
  rig_cc(on_channel(rig, 15), POLY, 0);
  rig_cc(on_channel(rig, 0), MONO, 0);
  rig_cc(on_channel(rig, 4), MONO, 127);
  assert_int_equal(mono_channels(rig), 0x4011);
  rig_cc(on_channel(rig, 8), LV2_MIDI_CTL_OMNI_OFF, 0);
  rig_cc(rig, MONO, 0);
  assert_int_equal(mono_channels(rig), 0xFF11);
}

static void a_guitars_strings_ring_together_with_one_note_each(void** state)
{
  static const int open_strings[] = {64, 59, 55, 50, 45, 40};
  Rig* rig = *state;
  rig_set(rig, "release", 10.0);
  rig_cc(rig, MONO, COUNT_OF(open_strings));
  for (int fret = 0; fret <= 24; fret += 24) {
    for (size_t i = 0; i < COUNT_OF(open_strings); ++i) {
      tap(on_channel(rig, (int)i), open_strings[i] + fret + (fret > 0));
    }
  }
  const Signal chord = rig_settle(rig);
  for (size_t i = 0; i < COUNT_OF(open_strings); ++i) {
    assert_true(key_sounds(chord, open_strings[i] + 25));
    assert_false(key_sounds(chord, open_strings[i]));
  }
}

static void one_voice_falls_back_through_its_keys_from_the_latest(void** state)
{
  static const int keys[] = {64, 72, 60, 67, 76}; // Neither the highest nor the lowest is next.
  Rig* rig = *state;
  rig_set(rig, "voices", 1);
  for (size_t i = 0; i < COUNT_OF(keys); ++i) {
    rig_note_on(rig, keys[i], 100);
    rig_record(rig, 0.02);
  }
  for (size_t i = COUNT_OF(keys) - 1; i > 0; --i) {
    rig_note_off(rig, keys[i]);
    assert_near(key_at(rig_record(rig, 0.2), 0.15), keys[i - 1], 0.01);
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      pure_test(cc65_slides_each_note_from_the_last_in_the_time_of_cc5),
      pure_test(portamento_ends_with_cc65_cc121_or_no_time),
      pure_test(a_chord_slides_from_one_key),
      pure_test(cc84_names_the_source_of_one_note),
      pure_test(cc84_carries_on_a_source_that_is_sounding),
      pure_test(a_slide_onto_a_ringing_key_leaves_no_note_stuck),
      pure_test(a_mono_channel_is_legato_and_falls_back_to_its_own_keys),
      pure_test(mono_on_counts_channels_from_its_own),
      pure_test(a_guitars_strings_ring_together_with_one_note_each),
      pure_test(one_voice_falls_back_through_its_keys_from_the_latest),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
