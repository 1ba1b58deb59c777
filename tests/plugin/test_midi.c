// Notes, pedals, bends and channel mode messages.
#include "tests/support/rig.h"

enum { KEY = 69 };

static Signal after_release(Rig* rig)
{
  return signal_slice(rig_record(rig, 0.3), 0.25, 0.3);
}

#define assert_ringing(rig) assert_at_least(measure_peak(after_release(rig)), 1e-4)
#define assert_silent(rig) assert_at_most(measure_peak(after_release(rig)), 0.0)

/// How far the ringing note is from KEY bent by `semitones`, in cents, once it has settled.
static double bend_error(Rig* rig, double semitones)
{
  const double wanted = key_frequency(KEY + semitones);
  rig_record(rig, 0.1);
  return cents(rig_listen(rig, wanted).frequency, wanted);
}

static void each_channel_starts_and_stops_its_own_notes(void** state)
{
  Rig* rig = *state;
  for (uint8_t channel = 0; channel < 16; ++channel) {
    rig->channel = channel;
    rig_note_on(rig, KEY, 100);
    rig_note_off(rig, KEY + 1);
    rig->channel = (channel + 1) % 16;
    rig_note_off(rig, KEY);
    assert_ringing(rig);
    rig->channel = channel;
    rig_note_off(rig, KEY);
    assert_silent(rig);
  }
}

static void velocity_zero_is_a_note_off(void** state)
{
  Rig* rig = *state;
  rig_note_on(rig, KEY, 0);
  assert_at_most(measure_peak(rig_record(rig, 0.01)), 0.0);
  rig_note_on(rig, KEY, 100);
  assert_ringing(rig);
  rig_note_on(rig, KEY, 0);
  assert_silent(rig);
}

static void a_note_of_no_length_does_not_stick(void** state)
{
  Rig* rig = *state;
  rig_note_on(rig, KEY, 100);
  rig_note_off(rig, KEY);
  assert_silent(rig);
}

static void louder_velocities_are_louder(void** state)
{
  Rig* rig = *state;
  double previous = 0.0;
  for (int velocity = 1; velocity < 128; ++velocity) {
    const double rms = measure_rms(rig_play(rig, KEY, velocity, 0.01));
    assert_true(rms > previous);
    previous = rms;
  }
}

static void the_pedal_holds_released_notes_until_it_lifts(void** state)
{
  Rig* rig = *state;
  rig_note_on(rig, KEY, 100);
  rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 127);
  rig_note_off(rig, KEY);
  assert_near(rig_listen(rig, key_frequency(KEY)).t60, 4.0, 0.08);
  assert_ringing(rig);
  rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 0);
  assert_silent(rig);
}

static void lifting_the_pedal_spares_a_key_that_is_down_again(void** state)
{
  Rig* rig = *state;
  rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 127);
  rig_note_on(rig, KEY, 100);
  rig_note_off(rig, KEY);
  rig_record(rig, 0.02);
  rig_note_on(rig, KEY, 100);
  rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 0);
  assert_ringing(rig);
  rig_note_off(rig, KEY);
  assert_silent(rig);
}

static void start_a_pedalled_chord(Rig* rig)
{
  rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 127);
  rig_note_on(rig, KEY, 100);
  rig_note_on(rig, KEY - 29, 100);
  rig_record(rig, 0.02);
}

static void all_sound_off_overrides_the_pedal_and_the_release(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "release", 10.0);
  start_a_pedalled_chord(rig);
  rig_cc(rig, LV2_MIDI_CTL_ALL_SOUNDS_OFF, 0);
  assert_at_most(measure_peak(signal_slice(rig_record(rig, 0.2), 0.1, 0.2)), 0.0);
  rig_note_on(rig, KEY, 100);
  assert_ringing(rig);
}

static void all_notes_off_lifts_the_keys_but_not_the_pedal(void** state)
{
  Rig* rig = *state;
  start_a_pedalled_chord(rig);
  rig_cc(rig, LV2_MIDI_CTL_ALL_NOTES_OFF, 0);
  assert_ringing(rig);
  rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 0);
  assert_silent(rig);
}

static void reset_controllers_lifts_the_pedal_and_centres_the_bend(void** state)
{
  Rig* rig = *state;
  rig_bend(rig, BEND_DOWN);
  start_a_pedalled_chord(rig);
  rig_note_off(rig, KEY - 29);
  rig_cc(rig, LV2_MIDI_CTL_RESET_CONTROLLERS, 0);
  assert_ringing(rig);
  assert_near(bend_error(rig, 0.0), 0.0, 0.1);
  rig_note_off(rig, KEY);
  assert_silent(rig);
}

static void bends_follow_the_bend_range(void** state)
{
  static const struct {
    int range;
    int amount;
  } bends[] = {{2, BEND_DOWN}, {2, 4096}, {2, -37}, {12, BEND_DOWN}, {24, 4096}, {0, BEND_UP}};
  Rig* rig = *state;
  for (size_t i = 0; i < COUNT_OF(bends); ++i) {
    // Full scale upwards may be 8191 or 8192, which leaves this much open.
    const double margin = 0.1 + (bends[i].amount > 0 ? 100.0 * bends[i].range / 8192.0 : 0.0);
    const double semitones = bends[i].range * bends[i].amount / 8192.0;
    rig_set(rig, "bend_range", bends[i].range);
    rig_play(rig, KEY, 100, 0.02);
    rig_bend(rig, bends[i].amount);
    assert_near(bend_error(rig, semitones), 0.0, margin);

    rig_note_off(rig, KEY);
    assert_silent(rig);
    rig_note_on(rig, KEY, 100);
    const double wanted = key_frequency(KEY + semitones);
    assert_near(cents(rig_listen(rig, wanted).frequency, wanted), 0.0, margin);
  }
}

static void rpn_0_overrides_the_bend_range_until_that_moves(void** state)
{
  Rig* rig = *state;
  rig_cc(rig, LV2_MIDI_CTL_RPN_MSB, 0);
  rig_cc(rig, LV2_MIDI_CTL_RPN_LSB, 0);
  rig_cc(rig, LV2_MIDI_CTL_MSB_DATA_ENTRY, 7);
  rig_cc(rig, LV2_MIDI_CTL_LSB_DATA_ENTRY, 50);
  rig_bend(rig, BEND_DOWN);
  rig_note_on(rig, KEY, 100);
  assert_near(bend_error(rig, -7.5), 0.0, 0.1);
  rig_set(rig, "bend_range", 3);
  assert_near(bend_error(rig, -3.0), 0.0, 0.1);
}

static void a_bend_leaves_other_channels_alone(void** state)
{
  Rig* rig = *state;
  rig_note_on(rig, KEY, 100);
  rig->channel = 5;
  rig_bend(rig, BEND_UP);
  assert_near(bend_error(rig, 0.0), 0.0, 0.1);
}

static void a_ringing_note_survives_the_widest_bends(void** state)
{
  Rig* rig = *state;
  Worst worst = {.what = "change of peak after bending 4 octaves, dB", .limit = 30.0};
  rig_use_pure_tones(rig);
  rig_set(rig, "bend_range", 48);
  for (int key = 0; key < 128; key += 9) {
    for (int amount = BEND_DOWN; amount <= BEND_UP; amount += BEND_UP - BEND_DOWN) {
      const double before = measure_peak(rig_play(rig, key, 127, 0.15));
      rig_bend(rig, amount);
      const double after = measure_peak(signal_slice(rig_record(rig, 0.3), 0.15, 0.3));
      worst_note(&worst, fabs(decibels(after / before)), "key %d, bend %d", key, amount);
    }
  }
  assert_worst(&worst);
}

static void broken_and_foreign_messages_change_nothing(void** state)
{
  static const struct {
    uint32_t size;
    uint8_t bytes[6];
  } messages[] = {
      {0, {0}},
      {1, {0x90}},
      {2, {0x90, 60}},
      {2, {0x80, KEY}},
      {2, {0xB0, 120}},
      {2, {0xE0, 0}},
      {3, {60, 100, 0}},
      {3, {0x90, 200, 100}},
      {1, {0xF8}},
      {1, {0xFE}},
      {3, {0xF2, 60, 100}},
      {2, {0xC0, 5}},
      {3, {0xB0, 3, 99}},
      {4, {0xF0, 1, 2, 0xF7}},
  };
  Rig* rig = *state;
  const Signal plain = rig_play(rig, KEY, 100, 0.1);
  for (size_t i = 0; i < COUNT_OF(messages); ++i) {
    assert_ok(host_midi(rig->host, 10, messages[i].bytes, messages[i].size));
    assert_at_most(measure_difference(rig_play(rig, KEY, 100, 0.1), plain, 1.0), 0.0);
  }
}

static void reactivating_forgets_notes_pedal_and_bend(void** state)
{
  Rig* rig = *state;
  rig_bend(rig, BEND_UP);
  start_a_pedalled_chord(rig);
  rig_reset(rig);
  assert_at_most(measure_peak(rig_record(rig, 0.02)), 0.0);
  rig_note_on(rig, KEY, 100);
  assert_near(bend_error(rig, 0.0), 0.0, 0.1);
  rig_note_off(rig, KEY);
  assert_silent(rig);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      rig_test(each_channel_starts_and_stops_its_own_notes),
      rig_test(velocity_zero_is_a_note_off),
      rig_test(a_note_of_no_length_does_not_stick),
      rig_test(louder_velocities_are_louder),
      rig_test(the_pedal_holds_released_notes_until_it_lifts),
      rig_test(lifting_the_pedal_spares_a_key_that_is_down_again),
      rig_test(all_sound_off_overrides_the_pedal_and_the_release),
      rig_test(all_notes_off_lifts_the_keys_but_not_the_pedal),
      rig_test(reset_controllers_lifts_the_pedal_and_centres_the_bend),
      rig_test(bends_follow_the_bend_range),
      rig_test(rpn_0_overrides_the_bend_range_until_that_moves),
      rig_test(a_bend_leaves_other_channels_alone),
      rig_test(a_ringing_note_survives_the_widest_bends),
      rig_test(broken_and_foreign_messages_change_nothing),
      rig_test(reactivating_forgets_notes_pedal_and_bend),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
