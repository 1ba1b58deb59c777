// What makes notes differ and gives them body: variation, noise, the bow's hair and drift, and
// width.
#include "tests/support/rig.h"

enum { KEY = 52, PLAYS = 12, PARTIALS = 10 };

static double spread_of(const double* values, size_t count)
{
  double mean = 0.0;
  double power = 0.0;
  for (size_t i = 0; i < count; ++i) {
    mean += values[i] / (double)count;
    power += values[i] * values[i] / (double)count;
  }
  return sqrt(fmax(power - mean * mean, 0.0));
}

// Plays the key from silence, with no reset.
static Signal play_again(Rig* rig, double seconds)
{
  rig_cc(rig, LV2_MIDI_CTL_ALL_SOUNDS_OFF, 0);
  rig_record(rig, 0.2);
  rig_note_on(rig, KEY, 100);
  return rig_record(rig, seconds);
}

// The standard deviation from play to play of a partial's level in dB, averaged over the partials.
static double unevenness(Rig* rig)
{
  double levels[PARTIALS][PLAYS];
  rig_reset(rig);
  for (int play = 0; play < PLAYS; ++play) {
    const Signal note = signal_slice(play_again(rig, 0.25), 0.1, 0.25);
    for (int k = 0; k < PARTIALS; ++k) {
      levels[k][play] = decibels(measure_level(note, (k + 1) * key_frequency(KEY)));
    }
    rig_forget(rig);
  }
  double mean = 0.0;
  for (int k = 0; k < PARTIALS; ++k) {
    mean += spread_of(levels[k], PLAYS) / PARTIALS;
  }
  return mean;
}

static void check_variation(Rig* rig, double least)
{
  rig_set(rig, "variation", 0);
  assert_at_most(unevenness(rig), 0.01);
  rig_set(rig, "variation", 0.15);
  const double little = unevenness(rig);
  rig_set(rig, "variation", 0.5);
  assert_between(unevenness(rig), fmax(least, 1.5 * little), 5.0);
}

static void every_exciter_varies_as_much_as_it_is_told(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "position", 0.07);
  for (int exciter = PLUCK; exciter <= BOW; ++exciter) {
    rig_set(rig, "exciter", exciter);
    check_variation(rig, exciter == BOW ? 0.4 : 1.0);
  }
  Random random = random_seed(1);
  const CgZone zone = zone_like_learned(&random, KEY, 100, 30);
  rig_set_zones(rig, &zone, 1);
  rig_set(rig, "exciter", DRAWN);
  check_variation(rig, 1.0);
}

static void varied_notes_stay_in_tune_and_repeat_after_activation(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "variation", 1);
  rig_set(rig, "noise", 1);
  rig_reset(rig);
  const Signal first = play_again(rig, 0.6);
  const Signal second = play_again(rig, 0.6);
  assert_at_least(measure_difference(first, second, 1.0), 0.1 * measure_peak(first));
  assert_near(
      cents(key_partial(signal_slice(second, 0.3, 0.6), KEY, 1).frequency, key_frequency(KEY)), 0.0,
      0.05);
  rig_reset(rig);
  rig->block = 37;
  assert_at_most(measure_difference(play_again(rig, 0.6), first, 1.0), 0.0);
  assert_at_most(measure_difference(play_again(rig, 0.6), second, 1.0), 0.0);
}

// What `noise` adds to a note that is let go after `held` seconds.
static Signal noise_of(Rig* rig, double amount, double held)
{
  Signal notes[2];
  for (int noisy = 0; noisy < 2; ++noisy) {
    rig_set(rig, "noise", noisy * amount);
    const Signal start = rig_play(rig, KEY, 100, held);
    rig_note_off(rig, KEY);
    notes[noisy] = rig_join(rig, start, rig_record(rig, 0.3));
  }
  return rig_subtract(rig, notes[1], notes[0]);
}

static double db_between(Signal signal, double from, double to)
{
  return decibels(measure_rms(signal_slice(signal, from, to)));
}

static void a_pick_clicks_and_a_hammer_thumps(void** state)
{
  Rig* rig = *state;
  const double note = db_between(rig_play(rig, KEY, 100, 0.1), 0.0, 0.02);
  const Signal pick = noise_of(rig, 1, 0.5);
  assert_between(db_between(pick, 0.0, 0.02) - note, -25.0, -12.0);
  assert_at_most(db_between(pick, 0.3, 0.5) - note, -80.0);
  assert_at_most(measure_difference(noise_of(rig, 2, 0.5), pick, 2.0), 0.01 * measure_peak(pick));
  rig_set(rig, "width", 0.2);
  const double click = measure_brightness(signal_slice(pick, 0.0, 0.02));
  assert_at_most(measure_brightness(signal_slice(noise_of(rig, 1, 0.5), 0.0, 0.02)), 0.6 * click);
  rig_set(rig, "width", 0);
  rig_set(rig, "exciter", HAMMER);
  const Signal hammer = noise_of(rig, 1, 0.5);
  assert_at_most(measure_brightness(signal_slice(hammer, 0.0, 0.02)), 0.6 * click);
  assert_at_least(db_between(hammer, 0.05, 0.1), db_between(pick, 0.05, 0.1) + 6.0);
}

static void a_damper_is_heard_once_and_less_on_a_faded_string(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "release", 0.2);
  rig_set(rig, "decay", 2);
  const Signal early = noise_of(rig, 1, 0.4);
  const double fall = db_between(early, 0.4, 0.45);
  assert_at_least(fall, db_between(early, 0.35, 0.4) + 40.0);
  assert_between(db_between(noise_of(rig, 1, 1.6), 1.6, 1.65) - fall, -12.0, -3.0);
  rig_cc(rig, LV2_MIDI_CTL_MSB_MODWHEEL, 5); // The note is played again, with its damper down
  assert_at_most(db_between(rig_record(rig, 0.05), 0.0, 0.05), fall - 50.0);
  rig_set(rig, "release", 3); // No damper to speak of
  assert_at_most(db_between(noise_of(rig, 1, 0.4), 0.4, 0.45), fall - 18.0);
}

// dB of what lies midway between the first twenty partials, against the whole.
static double between_partials(Signal note)
{
  double power = 0.0;
  for (int k = 1; k <= 20; ++k) {
    power += pow(measure_level(note, (k + 0.5) * key_frequency(KEY)), 2.0);
  }
  return decibels(sqrt(power) / measure_rms(note));
}

static void hair_noise_follows_the_bow_and_leaves_its_note(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "exciter", BOW);
  rig_set(rig, "position", 0.12);
  const Signal clean = signal_slice(rig_play(rig, KEY, 100, 1.5), 1.0, 1.5);
  rig_set(rig, "noise", 1);
  const Signal rough = signal_slice(rig_play(rig, KEY, 100, 1.5), 1.0, 1.5);
  assert_between(between_partials(rough), fmax(between_partials(clean) + 15.0, -70.0), -35.0);
  assert_near(decibels(measure_rms(rough) / measure_rms(clean)), 0.0, 0.5);
  assert_near(cents(key_partial(rough, KEY, 1).frequency, key_frequency(KEY)), 0.0, 2.0);

  // With the bow lifted, the string rings on with none.
  rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 127);
  rig_note_off(rig, KEY);
  assert_at_most(between_partials(signal_slice(rig_record(rig, 1.0), 0.5, 1.0)),
                 between_partials(rough) - 15.0);
}

static void a_bow_drifts_by_a_few_cents(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "exciter", BOW);
  rig_set(rig, "position", 0.12);
  rig_set(rig, "variation", 0.5);
  rig_play(rig, 69, 100, 0.4);
  double pitches[24];
  double levels[24];
  for (size_t i = 0; i < COUNT_OF(pitches); ++i) {
    const Signal part = rig_record(rig, 0.1);
    pitches[i] = cents(key_partial(part, 69, 1).frequency, 440.0);
    levels[i] = decibels(measure_rms(part));
    assert_near(pitches[i], 0.0, 8.0);
  }
  assert_between(spread_of(pitches, COUNT_OF(pitches)), 1.0, 4.0);
  assert_between(spread_of(levels, COUNT_OF(levels)), 0.3, 1.5);
}

static void with_zones_spread_parts_the_partials_and_leaves_mono_alone(void** state)
{
  Rig* rig = *state;
  Random random = random_seed(2);
  CgZone zone = zone_like_learned(&random, 58, 100, 30); // The key that stands in the middle
  zone.string_count = 1;
  zone.strings[0].traits.pan = 0.0F;
  rig_set_zones(rig, &zone, 1);
  rig_set(rig, "exciter", DRAWN);
  const Signal mono = rig_play(rig, 58, 100, 0.3);
  rig_set(rig, "spread", 0.7);
  const Signal left = rig_play(rig, 58, 100, 0.3);
  const Signal side = rig_subtract(rig, left, mono);
  assert_at_most(measure_difference(rig_subtract(rig, mono, rig->right), side, 1.0),
                 1e-5 * measure_peak(mono));
  double places[PARTIALS];
  for (int k = 0; k < PARTIALS; ++k) {
    const double frequency = (k + 1) * key_frequency(58);
    places[k] = decibels(measure_level(left, frequency) / measure_level(rig->right, frequency));
  }
  assert_between(spread_of(places, PARTIALS), 3.0, 9.0);
  rig_note_off(rig, 58);
  assert_at_most(measure_peak(signal_slice(rig_record(rig, 1.5), 1.4, 1.5)), 0.0);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      rig_test(every_exciter_varies_as_much_as_it_is_told),
      rig_test(varied_notes_stay_in_tune_and_repeat_after_activation),
      rig_test(a_pick_clicks_and_a_hammer_thumps),
      rig_test(a_damper_is_heard_once_and_less_on_a_faded_string),
      rig_test(hair_noise_follows_the_bow_and_leaves_its_note),
      rig_test(a_bow_drifts_by_a_few_cents),
      rig_test(with_zones_spread_parts_the_partials_and_leaves_mono_alone),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
