// MIDI Polyphonic Expression.
#include "tests/support/gesture.h"

enum { MASTER = 0, FIRST = 1, SECOND = 2, LAST = 15, UPPER_MASTER = 15, LOW = 52, KEY = 81 };

static Rig* with_mpe(void** state)
{
  rig_set(*state, "mpe", 1);
  return *state;
}

static void assert_pitches(Rig* rig, double one, double other)
{
  const Signal both = rig_settle(rig);
  assert_at_most(key_error(both, one), 0.2);
  assert_at_most(key_error(both, other), 0.2);
}

static void play_two_members(Rig* rig)
{
  rig_note_on(on_channel(rig, FIRST), KEY, 100);
  rig_note_on(on_channel(rig, LAST), LOW, 100);
  rig_record(rig, 0.02);
}

static void a_member_bends_by_48_and_the_master_adds_its_own(void** state)
{
  Rig* rig = with_mpe(state);
  play_two_members(rig);
  rig_bend(on_channel(rig, FIRST), -1024);
  assert_pitches(rig, KEY - 6, LOW);
  rig_bend(on_channel(rig, LAST), 512);
  rig_bend(on_channel(rig, MASTER), BEND_DOWN);
  assert_pitches(rig, KEY - 8, LOW + 1);
}

static void rpn_0_sets_all_members_or_the_master(void** state)
{
  Rig* rig = with_mpe(state);
  play_two_members(rig);
  rig_rpn(on_channel(rig, SECOND), RPN_BEND_RANGE, 12, 0);
  rig_rpn(on_channel(rig, MASTER), RPN_BEND_RANGE, 1, 0);
  rig_bend(on_channel(rig, MASTER), BEND_DOWN);
  rig_bend(on_channel(rig, FIRST), -4096);
  rig_bend(on_channel(rig, LAST), 2048);
  assert_pitches(rig, KEY - 7, LOW + 2);
}

static void rpn_6_opens_sizes_and_closes_the_zone(void** state)
{
  Rig* rig = *state;
  rig_rpn(on_channel(rig, MASTER), RPN_MPE_ZONE, 3, 0);
  play_two_members(rig);
  rig_bend(on_channel(rig, MASTER), BEND_DOWN);
  rig_bend(on_channel(rig, FIRST), -1024);
  rig_bend(on_channel(rig, LAST), 4096);
  assert_pitches(rig, KEY - 8, LOW + 1);

  rig_rpn(on_channel(rig, FIRST), RPN_BEND_RANGE, 12, 0);
  rig_rpn(on_channel(rig, MASTER), RPN_MPE_ZONE, 15, 0); // This restores the usual ranges.
  play_two_members(rig);
  rig_bend(on_channel(rig, MASTER), 0);
  rig_bend(on_channel(rig, FIRST), -512);
  rig_bend(on_channel(rig, LAST), 512);
  assert_pitches(rig, KEY - 3, LOW + 3);

  rig_rpn(on_channel(rig, MASTER), RPN_MPE_ZONE, 0, 0);
  play_two_members(rig);
  rig_bend(on_channel(rig, MASTER), BEND_DOWN);
  rig_bend(on_channel(rig, FIRST), -4096);
  rig_bend(on_channel(rig, LAST), 0);
  assert_pitches(rig, KEY - 1, LOW);
}

static void a_bend_on_the_notes_frame_is_in_tune_from_the_first_period(void** state)
{
  Rig* rig = with_mpe(state);
  Worst pitch = {.what = "error of the first period, cents", .limit = 0.2};
  Worst order = {.what = "difference from bending first, of the peak", .limit = 1e-4};
  for (int i = 0; i < 24; ++i) {
    const int key = 45 + 12 * (i % 3);
    const int amount = 301 * (i - 12) + 7;
    Signal notes[2];
    for (int bend_first = 0; bend_first <= 1; ++bend_first) {
      rig_reset(rig);
      rig->delay = 37ULL * (unsigned)i;
      rig_bend(on_channel(rig, FIRST), bend_first ? amount : -amount); // As the last note left it.
      rig_note_on(rig, key, 100);
      rig_bend(rig, amount);
      notes[bend_first] = signal_slice(rig_record(rig, 0.1), 37.0 * i / RIG_RATE, 0.1);
    }
    worst_note(&pitch, 100.0 * fabs(key_at(notes[0], 0.0) - key - 48.0 * amount / 8192.0),
               "key %d, bend %d", key, amount);
    worst_note(&order, measure_difference(notes[0], notes[1], 1.0) / measure_peak(notes[1]),
               "key %d, bend %d", key, amount);
  }
  assert_worst(&pitch, &order);
}

static Signal play_expressively(Rig* rig, bool high, bool low, int pressure, int brightness)
{
  rig_reset(rig);
  rig_note_on(on_channel(rig, FIRST), KEY, high ? 100 : 0);
  rig_note_on(on_channel(rig, SECOND), LOW, low ? 100 : 0);
  rig->delay = 500;
  rig_pressure(on_channel(rig, FIRST), pressure);
  rig_cc(rig, CC_BRIGHTNESS, brightness);
  return rig_record(rig, 0.2);
}

static void pressure_and_cc74_reach_only_their_own_note(void** state)
{
  Rig* rig = with_mpe(state);
  const Signal low = play_expressively(rig, false, true, 0, 64);
  const Signal plain = play_expressively(rig, true, false, 0, 64);
  for (int pressed = 0; pressed <= 1; ++pressed) {
    const Signal high = play_expressively(rig, true, false, 127 * pressed, 64 * pressed);
    const Signal both = play_expressively(rig, true, true, 127 * pressed, 64 * pressed);
    assert_at_least(measure_difference(high, plain, 1.0) / measure_peak(plain), 0.05);
    assert_at_most(measure_difference(rig_subtract(rig, both, high), low, 1.0), 1e-5);
  }
}

static void the_masters_controllers_reach_the_zone(void** state)
{
  Rig* rig = with_mpe(state);
  rig_note_on(on_channel(rig, LAST), KEY, 100);
  rig_cc(on_channel(rig, MASTER), LV2_MIDI_CTL_MSB_MODWHEEL, 127);
  assert_near(vibrato_depth(rig_settle(rig)), 50.0, 1.0);
  rig_cc(rig, LV2_MIDI_CTL_MSB_MODWHEEL, 0);
  rig_cc(rig, LV2_MIDI_CTL_MSB_MAIN_VOLUME, 0);
  assert_at_most(measure_peak(rig_settle(rig)), 1e-5);
  rig_cc(rig, LV2_MIDI_CTL_MSB_MAIN_VOLUME, 127);
  rig_note_off(on_channel(rig, LAST), KEY);

  static const int pedals[] = {LV2_MIDI_CTL_SUSTAIN, LV2_MIDI_CTL_SOSTENUTO};
  for (size_t i = 0; i < COUNT_OF(pedals); ++i) {
    rig_note_on(on_channel(rig, LAST), KEY, 100);
    rig_cc(on_channel(rig, MASTER), pedals[i], 127);
    rig_note_off(on_channel(rig, LAST), KEY);
    assert_true(key_sounds(rig_settle(rig), KEY));
    rig_cc(on_channel(rig, MASTER), pedals[i], 0);
    assert_at_most(measure_peak(rig_settle(rig)), 0.0);
  }
  play_two_members(rig);
  rig_cc(on_channel(rig, MASTER), LV2_MIDI_CTL_ALL_NOTES_OFF, 0);
  assert_at_most(measure_peak(rig_settle(rig)), 0.0);
}

static void a_released_note_keeps_its_pitch_when_its_channel_is_reused(void** state)
{
  Rig* rig = with_mpe(state);
  rig_cc(on_channel(rig, MASTER), LV2_MIDI_CTL_SUSTAIN, 127);
  rig_bend(on_channel(rig, FIRST), 512);
  rig_note_on(rig, KEY, 100);
  rig_record(rig, 0.02);
  rig_note_off(rig, KEY);
  rig_bend(rig, -512);
  rig_note_on(rig, LOW + 5, 100);
  assert_pitches(rig, KEY + 3, LOW + 2);
  rig_bend(on_channel(rig, MASTER), BEND_DOWN);
  assert_pitches(rig, KEY + 1, LOW);
}

/// How far a note sounds from its key, in semitones, with its own channel bent down by 1/8 of the
/// range and another by all of it.
static double bent_by(Rig* rig, int channel, int other)
{
  rig_bend(on_channel(rig, other), BEND_DOWN);
  rig_bend(on_channel(rig, channel), -1024);
  rig_note_on(rig, KEY, 100);
  const double key = key_at(rig_record(rig, 0.03), 0.01);
  rig_note_off(rig, KEY);
  rig_record(rig, 0.2);
  rig_bend(rig, 0);
  rig_bend(on_channel(rig, other), 0);
  return key - KEY;
}

static void the_upper_zone_counts_down_from_channel_16(void** state)
{
  Rig* rig = *state;
  rig_rpn(on_channel(rig, MASTER), RPN_MPE_ZONE, 3, 0);
  rig_rpn(on_channel(rig, UPPER_MASTER), RPN_MPE_ZONE, 4, 0);
  assert_near(bent_by(rig, 14, UPPER_MASTER), -8.0, 0.01);
  assert_near(bent_by(rig, 11, UPPER_MASTER), -8.0, 0.01);
  assert_near(bent_by(rig, 10, UPPER_MASTER), -0.25, 0.01);
  assert_near(bent_by(rig, 11, MASTER), -6.0, 0.01);
  rig_rpn(on_channel(rig, 12), RPN_BEND_RANGE, 24, 0);
  assert_near(bent_by(rig, 14, MASTER), -3.0, 0.01);
  assert_near(bent_by(rig, 3, UPPER_MASTER), -6.0, 0.01);

  rig_cc(on_channel(rig, UPPER_MASTER), LV2_MIDI_CTL_SUSTAIN, 127);
  rig_note_on(on_channel(rig, 13), KEY, 100);
  rig_note_off(rig, KEY);
  rig_note_on(on_channel(rig, FIRST), LOW, 100);
  rig_note_off(rig, LOW);
  const Signal pedalled = rig_settle(rig);
  assert_true(key_sounds(pedalled, KEY));
  assert_false(key_sounds(pedalled, LOW));
}

static void the_newest_zone_takes_the_channels_that_it_asks_for(void** state)
{
  Rig* rig = *state;
  Worst worst = {.what = "error of a bend after changes of zone, semitones", .limit = 0.01};
  Random random = random_seed(6);
  int masters[16]; // Of each member, or -1.
  for (int channel = 0; channel < 16; ++channel) {
    masters[channel] = -1;
  }
  for (int change = 0; change < 24; ++change) {
    const int master = random_below(&random, 2) ? MASTER : UPPER_MASTER;
    const int members = change % 6 == 5 ? 0 : (int)random_below(&random, 18);
    rig_rpn(on_channel(rig, master), RPN_MPE_ZONE, members, 0);
    for (int channel = 0; channel < 16; ++channel) {
      const int distance = master == MASTER ? channel : UPPER_MASTER - channel;
      if (members > 0 && distance <= members) {
        masters[channel] = distance > 0 ? master : -1;
      } else if (masters[channel] == master) {
        masters[channel] = -1;
      }
    }
    for (int channel = 1 + change % 2; channel < UPPER_MASTER; channel += 2) {
      const double wanted =
          masters[channel] < 0 ? -0.25 : -6.0 - 2.0 * (masters[channel] == MASTER);
      worst_note(&worst, fabs(bent_by(rig, channel, MASTER) - wanted), "change %d, channel %d",
                 change, channel);
    }
    rig_forget(rig);
  }
  assert_worst(&worst);
}

static void open_zone(Rig* rig, bool by_control, bool is_open)
{
  if (by_control) {
    rig_set(rig, "mpe", is_open);
  } else {
    rig_rpn(on_channel(rig, MASTER), RPN_MPE_ZONE, is_open ? 15 : 0, 0);
  }
}

static void a_change_of_zone_stops_notes_and_resets_controllers(void** state)
{
  Rig* rig = *state;
  for (int i = 0; i < 4; ++i) {
    const bool was_open = i % 2;
    rig_cc(on_channel(rig, was_open ? MASTER : FIRST), LV2_MIDI_CTL_SUSTAIN, 127);
    rig_cc(rig, LV2_MIDI_CTL_MSB_MAIN_VOLUME, 40);
    rig_bend(on_channel(rig, FIRST), 4096);
    rig_note_on(rig, LOW, 100);
    rig_record(rig, 0.02);
    open_zone(rig, i / 2, !was_open);
    assert_at_most(measure_peak(rig_settle(rig)), 0.0);

    rig_note_on(on_channel(rig, FIRST), KEY, 100);
    const Signal note = rig_settle(rig);
    assert_at_most(key_error(note, KEY), 0.2);
    assert_at_least(measure_peak(note), 0.01);
    rig_note_off(rig, KEY);
    assert_at_most(measure_peak(rig_settle(rig)), 0.0);
  }
}

static void a_growing_zone_spares_its_notes_and_shares_its_pedal(void** state)
{
  Rig* rig = *state;
  rig_rpn(on_channel(rig, MASTER), RPN_MPE_ZONE, 1, 0);
  rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 127);
  play_two_members(rig);
  rig_note_on(on_channel(rig, SECOND), LOW + 12, 100);
  rig_record(rig, 0.02);
  rig_rpn(on_channel(rig, MASTER), RPN_MPE_ZONE, 2, 0);
  rig_note_on(on_channel(rig, SECOND), LOW + 19, 100);
  rig_note_off(rig, LOW + 19);
  const Signal chord = rig_settle(rig);
  assert_true(key_sounds(chord, KEY) && key_sounds(chord, LOW) && key_sounds(chord, LOW + 19));
  assert_false(key_sounds(chord, LOW + 12));
}

static void rpn_6_gives_the_master_2_semitones_but_the_control_does_not(void** state)
{
  Rig* rig = with_mpe(state);
  rig_set(rig, "bend_range", 12);
  assert_near(bent_by(rig, FIRST, MASTER), -18.0, 0.01);
  rig_rpn(on_channel(rig, MASTER), RPN_MPE_ZONE, 15, 0);
  assert_near(bent_by(rig, FIRST, MASTER), -8.0, 0.01);
  rig_rpn(on_channel(rig, MASTER), RPN_MPE_ZONE, 0, 0);
  assert_near(bent_by(rig, MASTER, FIRST), -1.5, 0.01);
}

static Signal play_after_member_sends(Rig* rig, int master_pedal, int controller, int value)
{
  rig_reset(rig);
  rig_cc(on_channel(rig, MASTER), LV2_MIDI_CTL_SUSTAIN, master_pedal);
  rig_note_on(on_channel(rig, FIRST), KEY, 100);
  rig_cc(rig, controller, value);
  rig->delay = 500;
  rig_note_off(rig, KEY);
  return rig_record(rig, 0.05);
}

static void a_members_pedals_are_ignored(void** state)
{
  enum { UNUSED_CONTROLLER = 3 };
  static const int controllers[] = {LV2_MIDI_CTL_SUSTAIN, LV2_MIDI_CTL_SOSTENUTO,
                                    LV2_MIDI_CTL_SOFT_PEDAL, LV2_MIDI_CTL_RESET_CONTROLLERS};
  Rig* rig = with_mpe(state);
  for (int pedal = 0; pedal <= 127; pedal += 127) {
    const Signal plain = play_after_member_sends(rig, pedal, UNUSED_CONTROLLER, 0);
    for (size_t i = 0; i < COUNT_OF(controllers); ++i) {
      const Signal note = play_after_member_sends(rig, pedal, controllers[i], 127 - pedal);
      assert_at_most(measure_difference(note, plain, 1.0), 0.0);
    }
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      pure_test(a_member_bends_by_48_and_the_master_adds_its_own),
      pure_test(rpn_0_sets_all_members_or_the_master),
      pure_test(rpn_6_opens_sizes_and_closes_the_zone),
      pure_test(a_bend_on_the_notes_frame_is_in_tune_from_the_first_period),
      rig_test(pressure_and_cc74_reach_only_their_own_note),
      pure_test(the_masters_controllers_reach_the_zone),
      pure_test(a_released_note_keeps_its_pitch_when_its_channel_is_reused),
      pure_test(the_upper_zone_counts_down_from_channel_16),
      pure_test(the_newest_zone_takes_the_channels_that_it_asks_for),
      pure_test(a_change_of_zone_stops_notes_and_resets_controllers),
      pure_test(a_growing_zone_spares_its_notes_and_shares_its_pedal),
      pure_test(rpn_6_gives_the_master_2_semitones_but_the_control_does_not),
      pure_test(a_members_pedals_are_ignored),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
