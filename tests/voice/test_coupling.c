// Strings that meet at the bridge: those of one note, and those of different notes.
#include "tests/support/rig.h"

/// Dips a second in the fundamental's level, or 0 if there are fewer than two.
static double beat_rate(Signal note, double frequency)
{
  const double hop = 0.01;
  const double window = 0.04;
  const double depth = 1.4; // 3 dB down and up again.
  double extreme = 0.0;
  bool falling = false;
  int dips = 0;
  int first = 0;
  int last = 0;
  int lowest = 0;
  for (int i = 0; (i * hop + window) * note.rate < (double)note.count; ++i) {
    const double level = measure_level(signal_slice(note, i * hop, i * hop + window), frequency);
    if (falling ? level < extreme : level > extreme) {
      extreme = level;
      lowest = i;
    } else if (falling ? level > depth * extreme : level < extreme / depth) {
      if (falling) {
        first = dips++ ? first : lowest;
        last = lowest;
      }
      falling = !falling;
      extreme = level;
    }
  }
  return dips < 2 ? 0.0 : (dips - 1) / ((last - first) * hop);
}

static void detuned_strings_beat_at_their_difference(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "decay", 20.0);
  rig_set(rig, "bridge", RESISTIVE);
  Worst worst = {.what = "beat rate error, %", .limit = 15.0};
  for (int strings = 2; strings <= 3; ++strings) {
    rig_set(rig, "strings", strings);
    for (int detune = 10; detune <= 20; detune += 10) {
      rig_set(rig, "detune", detune);
      for (int key = 57; key <= 69; key += 12) {
        // Three strings beat half as fast as their outer pair, but cancel twice in each beat.
        const double f = key_frequency(key);
        const double wanted = f * (exp2(detune / 1200.0) - 1.0);
        const double found = beat_rate(rig_play(rig, key, 100, 5.2 / wanted), f);
        worst_note(&worst, 100.0 * fabs(found / wanted - 1.0), "%d strings, %d cents, key %d",
                   strings, detune, key);
      }
    }
  }
  assert_worst(&worst);
  rig_set(rig, "strings", 1);
  assert_at_most(beat_rate(rig_play(rig, 69, 100, 1.0), 440.0), 0.0);
}

/// In dB a second, between two stretches of this length.
static double decay_rate(Signal note, double from, double to, double length)
{
  return decibels(measure_rms(signal_slice(note, from, from + length)) /
                  measure_rms(signal_slice(note, to, to + length))) /
         (to - from);
}

static void coupled_strings_decay_in_two_stages(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "decay", 8.0);
  rig_set(rig, "bridge", RESISTIVE);
  rig_set(rig, "detune", 1.5);
  Worst worst = {.what = "late decay rate over early", .limit = 0.6};
  for (int strings = 2; strings <= 3; ++strings) {
    rig_set(rig, "strings", strings);
    for (int key = 45; key <= 69; key += 12) {
      const Signal note = rig_play(rig, key, 127, 7.0);
      const double early = decay_rate(note, 0.0, 0.5, 0.2);
      const double late = decay_rate(note, 3.0, 5.0, 2.0);
      assert_at_least(fmin(early, late), 0.1);
      worst_note(&worst, late / early, "%d strings, key %d: %.1f then %.1f dB/s", strings, key,
                 early, late);
      rig_forget(rig);
    }
  }
  assert_worst(&worst);
}

static void strings_in_unison_are_in_tune(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "detune", 0.0);
  Worst worst = {.what = "pitch error, cents", .limit = 0.5};
  for (int key = 21; key <= 108; key += 3) {
    rig_set(rig, "strings", 2 + key % 2);
    const Partial found = key_partial(rig_play_periods(rig, key), key, 1);
    worst_note(&worst, fabs(cents(found.frequency, key_frequency(key))), "key %d", key);
  }
  assert_worst(&worst);
}

typedef enum { HELD_SOFTLY, HELD_UNTIL_SILENT, PEDALLED, DAMPED } Opening;

/// What is left of a short, loud note once it has been damped, in dB against the note.
static double answer(Rig* rig, int open_key, Opening opening, int played_key)
{
  rig_set(rig, "decay", opening == HELD_UNTIL_SILENT ? 0.05 : 4.0);
  rig_play(rig, open_key, 1, 0.5);
  rig_set(rig, "decay", 4.0);
  if (opening == PEDALLED) {
    rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 127);
  }
  if (opening == PEDALLED || opening == DAMPED) {
    rig_note_off(rig, open_key);
  }
  rig_record(rig, 0.1);
  rig->channel = 1; // Out of the pedal's reach.
  rig_note_on(rig, played_key, 127);
  const double f = key_frequency(played_key);
  const double played = measure_level(rig_record(rig, 0.4), f);
  rig_note_off(rig, played_key);
  rig->channel = 0;
  const double left = measure_level(signal_slice(rig_record(rig, 0.5), 0.3, 0.5), f);
  rig_forget(rig);
  return decibels(left / played);
}

static void a_silently_held_key_rings_when_its_octave_is_played(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "bridge", RESISTIVE);
  rig_set(rig, "sympathy", 1.0);
  Worst worst = {.what = "answer below the played note, dB", .limit = 40.0};
  for (Opening opening = HELD_SOFTLY; opening <= PEDALLED; ++opening) {
    for (int key = 36; key <= 72; key += 12) {
      worst_note(&worst, -answer(rig, key, opening, key + 12), "key %d, opening %d", key, opening);
    }
  }
  assert_worst(&worst);
}

static void only_open_strings_in_tune_with_the_note_answer(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "bridge", RESISTIVE);
  rig_set(rig, "sympathy", 1.0);
  const double full = answer(rig, 48, HELD_SOFTLY, 60);
  assert_at_most(answer(rig, 48, DAMPED, 60), full - 40.0);
  assert_at_most(answer(rig, 48, HELD_SOFTLY, 61), full - 20.0);
  rig_set(rig, "sympathy", 0.3);
  assert_between(answer(rig, 48, HELD_SOFTLY, 60), full - 30.0, full - 1.0);
  rig_set(rig, "sympathy", 0.0);
  assert_at_most(answer(rig, 48, HELD_SOFTLY, 60), full - 20.0);
  assert_at_most(answer(rig, 48, PEDALLED, 60), full - 20.0);
}

static Signal play_beside_an_open_unison(Rig* rig, int key, double sympathy)
{
  rig_set(rig, "sympathy", sympathy);
  rig_play(rig, key, 1, 0.05);
  rig->channel = 1;
  rig_note_on(rig, key, 127);
  rig->channel = 0;
  return rig_record(rig, 1.0);
}

static void at_full_sympathy_a_unison_swells_to_a_fifth_of_the_note(void** state)
{
  Rig* rig = *state;
  rig_use_pure_tones(rig);
  for (int key = 45; key <= 81; key += 18) {
    const Signal alone = play_beside_an_open_unison(rig, key, 0.0);
    for (int halves = 1; halves <= 2; ++halves) {
      const Signal both = play_beside_an_open_unison(rig, key, halves / 2.0);
      assert_near(measure_difference(both, alone, 1.0) / measure_peak(alone), 0.1 * halves, 0.02);
    }
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      rig_test(detuned_strings_beat_at_their_difference),
      rig_test(coupled_strings_decay_in_two_stages),
      rig_test(strings_in_unison_are_in_tune),
      rig_test(a_silently_held_key_rings_when_its_octave_is_played),
      rig_test(only_open_strings_in_tune_with_the_note_answer),
      rig_test(at_full_sympathy_a_unison_swells_to_a_fifth_of_the_note),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
