// Polyphony, stealing and striking a key again.
#include "tests/support/gesture.h"

enum { FIRST = 48, SECOND = 55, THIRD = 62, FOURTH = 69 };

static void start(Rig* rig, int key)
{
  rig_note_on(rig, key, 100);
  rig_record(rig, 0.01);
}

static Signal settled(Rig* rig)
{
  return signal_slice(rig_record(rig, 0.4), 0.1, 0.4);
}

static void limit_voices(Rig* rig, int voices)
{
  rig_use_pure_tones(rig);
  rig_set(rig, "voices", voices);
  rig_set(rig, "release", 10.0);
}

static void all_128_keys_ring_together_as_they_do_alone(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "voices", 128);
  rig_set(rig, "gain", -36.0);
  for (int key = 0; key < 128; ++key) {
    rig_note_on(rig, key, 100);
  }
  Signal rest = rig_record(rig, 0.1);
  double quietest = INFINITY;
  for (int key = 0; key < 128; ++key) {
    const Signal alone = rig_play(rig, key, 100, 0.1);
    quietest = fmin(quietest, measure_peak(alone));
    rest = rig_subtract(rig, rest, alone);
  }
  assert_at_most(measure_peak(rest) / quietest, 0.01);
}

static void the_oldest_held_note_is_stolen(void** state)
{
  Rig* rig = *state;
  limit_voices(rig, 2);
  start(rig, FIRST);
  start(rig, SECOND);
  start(rig, THIRD);
  const Signal chord = settled(rig);
  assert_false(key_sounds(chord, FIRST));
  assert_true(key_sounds(chord, SECOND) && key_sounds(chord, THIRD));
}

static void a_released_note_is_stolen_before_a_held_one(void** state)
{
  Rig* rig = *state;
  limit_voices(rig, 3);
  for (int pedal = 0; pedal <= 127; pedal += 127) {
    rig_reset(rig);
    rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, pedal);
    start(rig, FIRST);
    start(rig, SECOND);
    start(rig, THIRD);
    rig_note_off(rig, SECOND);
    assert_true(key_sounds(settled(rig), SECOND));
    start(rig, FOURTH);
    const Signal chord = settled(rig);
    assert_false(key_sounds(chord, SECOND));
    assert_true(key_sounds(chord, FIRST) && key_sounds(chord, THIRD) && key_sounds(chord, FOURTH));
  }
}

static void a_stolen_notes_key_does_not_release_its_thief(void** state)
{
  Rig* rig = *state;
  limit_voices(rig, 2);
  rig_set(rig, "release", 0.01);
  start(rig, FIRST);
  start(rig, SECOND);
  start(rig, THIRD);
  rig_note_off(rig, FIRST);
  const Signal chord = settled(rig);
  assert_true(key_sounds(chord, SECOND) && key_sounds(chord, THIRD));
}

/// Fills every voice from key 30 up, if asked, then plays as many new notes at one frame.
static Signal play_thieves(Rig* rig, int voices, bool victims, uint64_t frame)
{
  rig_reset(rig);
  for (int i = 0; victims && i < voices; ++i) {
    rig->channel = (uint8_t)(i / 16);
    rig_note_on(rig, 30 + i % 16, 127);
  }
  rig->delay = frame;
  for (int i = 0; i < voices; ++i) {
    rig->channel = (uint8_t)(i / 16);
    rig_note_on(rig, 60 + i % 16, 127);
  }
  return rig_record(rig, 0.2);
}

static void stealing_does_not_click(void** state)
{
  static const int limits[] = {2, 16, 128};
  Rig* rig = *state;
  // A cut measures up to 1, and a linear fade over 1 ms 0.02.
  Worst click = {.what = "click against the stolen notes' peak", .limit = 0.02};
  rig_set(rig, "gain", -36.0);
  for (size_t i = 0; i < COUNT_OF(limits); ++i) {
    limit_voices(rig, limits[i]);
    for (unsigned frame = 1000; frame < 2000; frame += 211) {
      const Signal both = play_thieves(rig, limits[i], true, frame);
      const Signal stolen = rig_subtract(rig, both, play_thieves(rig, limits[i], false, frame));
      const Signal theft = signal_slice(stolen, 0.015, 0.2);
      const double peak = measure_peak(signal_slice(stolen, 0.015, frame / rig->rate));
      worst_note(&click, measure_click(theft) / peak, "%d voices, frame %u", limits[i], frame);
      assert_at_most(measure_peak(signal_slice(stolen, 0.15, 0.2)) / peak, 1e-3);
    }
  }
  assert_worst(&click);
}

static void one_voice_is_monophonic(void** state)
{
  Rig* rig = *state;
  limit_voices(rig, 1);
  start(rig, FIRST);
  start(rig, THIRD);
  const Signal note = settled(rig);
  assert_false(key_sounds(note, FIRST));
  assert_true(key_sounds(note, THIRD));
}

static void a_repeated_key_takes_no_other_voice(void** state)
{
  Rig* rig = *state;
  limit_voices(rig, 2);
  start(rig, FIRST);
  rig_note_off(rig, FIRST); // The first to go, if anything is stolen.
  for (int i = 0; i < 6; ++i) {
    start(rig, THIRD);
    if (i % 2) {
      rig_note_off(rig, THIRD);
    }
  }
  const Signal chord = settled(rig);
  assert_true(key_sounds(chord, FIRST) && key_sounds(chord, THIRD));
}

static void a_repeated_key_rings_afresh_and_one_note_off_ends_it(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "decay", 1.0);
  rig_note_on(rig, FOURTH, 100);
  const Partial first = rig_listen(rig, key_frequency(FOURTH));
  for (int released = 0; released < 2; ++released) {
    rig_record(rig, 0.6);
    if (released) {
      rig_note_off(rig, FOURTH);
      rig_record(rig, 0.01);
    }
    rig_note_on(rig, FOURTH, 100);
    const Partial again = rig_listen(rig, key_frequency(FOURTH));
    assert_near(decibels(again.amplitude / first.amplitude), 0.0, 0.5);
    assert_near(again.t60, 1.0, 0.02);
  }
  rig_note_off(rig, FOURTH);
  assert_at_most(measure_peak(signal_slice(rig_record(rig, 0.3), 0.25, 0.3)), 0.0);
}

static void repeats_in_phase_with_the_string_do_not_pile_up(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "decay", 60.0);
  const double once = measure_peak(rig_play(rig, FOURTH, 127, 0.05));
  double peak = 0.0;
  for (int i = 0; i < 60; ++i) {
    rig_note_on(rig, FOURTH, 127);
    peak = fmax(peak, measure_peak(rig_record(rig, 0.05))); // Exactly 22 periods.
  }
  assert_at_most(decibels(peak / once), 12.0);
}

static void a_damped_note_is_stolen_before_an_older_pedalled_one(void** state)
{
  Rig* rig = *state;
  limit_voices(rig, 2);
  rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 127);
  start(rig, FIRST);
  rig_note_off(rig, FIRST);
  start(on_channel(rig, 1), SECOND); // Out of the pedal's reach.
  rig_note_off(rig, SECOND);
  assert_true(key_sounds(settled(rig), SECOND));
  start(rig, THIRD);
  const Signal chord = settled(rig);
  assert_false(key_sounds(chord, SECOND));
  assert_true(key_sounds(chord, FIRST) && key_sounds(chord, THIRD));
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      rig_test(all_128_keys_ring_together_as_they_do_alone),
      rig_test(the_oldest_held_note_is_stolen),
      rig_test(a_released_note_is_stolen_before_a_held_one),
      rig_test(a_stolen_notes_key_does_not_release_its_thief),
      rig_test(stealing_does_not_click),
      rig_test(one_voice_is_monophonic),
      rig_test(a_repeated_key_takes_no_other_voice),
      rig_test(a_repeated_key_rings_afresh_and_one_note_off_ends_it),
      rig_test(repeats_in_phase_with_the_string_do_not_pile_up),
      rig_test(a_damped_note_is_stolen_before_an_older_pedalled_one),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
