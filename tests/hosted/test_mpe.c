// MIDI Polyphonic Expression, in the lower zone.
#include "tests/support/gesture.h"

enum { MASTER = 0, FIRST = 1, SECOND = 2, LAST = 15, LOW = 52, KEY = 81 };

static Rig* on(Rig* rig, uint8_t channel)
{
  rig->channel = channel;
  return rig;
}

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
  rig_note_on(on(rig, FIRST), KEY, 100);
  rig_note_on(on(rig, LAST), LOW, 100);
  rig_record(rig, 0.02);
}

static void a_member_bends_by_48_and_the_master_adds_its_own(void** state)
{
  Rig* rig = with_mpe(state);
  play_two_members(rig);
  rig_bend(on(rig, FIRST), -1024);
  assert_pitches(rig, KEY - 6, LOW);
  rig_bend(on(rig, LAST), 512);
  rig_bend(on(rig, MASTER), BEND_DOWN);
  assert_pitches(rig, KEY - 8, LOW + 1);
}

static void rpn_0_sets_all_members_or_the_master(void** state)
{
  Rig* rig = with_mpe(state);
  play_two_members(rig);
  rig_rpn(on(rig, SECOND), RPN_BEND_RANGE, 12, 0);
  rig_rpn(on(rig, MASTER), RPN_BEND_RANGE, 1, 0);
  rig_bend(on(rig, MASTER), BEND_DOWN);
  rig_bend(on(rig, FIRST), -4096);
  rig_bend(on(rig, LAST), 2048);
  assert_pitches(rig, KEY - 7, LOW + 2);
}

static void rpn_6_opens_sizes_and_closes_the_zone(void** state)
{
  Rig* rig = *state;
  rig_rpn(on(rig, MASTER), RPN_MPE_ZONE, 3, 0);
  play_two_members(rig);
  rig_bend(on(rig, MASTER), BEND_DOWN);
  rig_bend(on(rig, FIRST), -1024);
  rig_bend(on(rig, LAST), 4096);
  assert_pitches(rig, KEY - 8, LOW + 1);

  rig_rpn(on(rig, FIRST), RPN_BEND_RANGE, 12, 0);
  rig_rpn(on(rig, MASTER), RPN_MPE_ZONE, 15, 0); // This restores the usual ranges.
  play_two_members(rig);
  rig_bend(on(rig, MASTER), 0);
  rig_bend(on(rig, FIRST), -512);
  rig_bend(on(rig, LAST), 512);
  assert_pitches(rig, KEY - 3, LOW + 3);

  rig_rpn(on(rig, MASTER), RPN_MPE_ZONE, 0, 0);
  play_two_members(rig);
  rig_bend(on(rig, MASTER), BEND_DOWN);
  rig_bend(on(rig, FIRST), -4096);
  rig_bend(on(rig, LAST), 0);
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
      rig_bend(on(rig, FIRST), bend_first ? amount : -amount); // As the last note left it.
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
  rig_note_on(on(rig, FIRST), KEY, high ? 100 : 0);
  rig_note_on(on(rig, SECOND), LOW, low ? 100 : 0);
  rig->delay = 500;
  rig_pressure(on(rig, FIRST), pressure);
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
  rig_note_on(on(rig, LAST), KEY, 100);
  rig_cc(on(rig, MASTER), LV2_MIDI_CTL_MSB_MODWHEEL, 127);
  assert_near(vibrato_depth(rig_settle(rig)), 50.0, 1.0);
  rig_cc(rig, LV2_MIDI_CTL_MSB_MODWHEEL, 0);
  rig_cc(rig, LV2_MIDI_CTL_MSB_MAIN_VOLUME, 0);
  assert_at_most(measure_peak(rig_settle(rig)), 1e-5);
  rig_cc(rig, LV2_MIDI_CTL_MSB_MAIN_VOLUME, 127);
  rig_note_off(on(rig, LAST), KEY);

  static const int pedals[] = {LV2_MIDI_CTL_SUSTAIN, LV2_MIDI_CTL_SOSTENUTO};
  for (size_t i = 0; i < COUNT_OF(pedals); ++i) {
    rig_note_on(on(rig, LAST), KEY, 100);
    rig_cc(on(rig, MASTER), pedals[i], 127);
    rig_note_off(on(rig, LAST), KEY);
    assert_true(key_sounds(rig_settle(rig), KEY));
    rig_cc(on(rig, MASTER), pedals[i], 0);
    assert_at_most(measure_peak(rig_settle(rig)), 0.0);
  }
  play_two_members(rig);
  rig_cc(on(rig, MASTER), LV2_MIDI_CTL_ALL_NOTES_OFF, 0);
  assert_at_most(measure_peak(rig_settle(rig)), 0.0);
}

static void a_released_note_keeps_its_pitch_when_its_channel_is_reused(void** state)
{
  Rig* rig = with_mpe(state);
  rig_cc(on(rig, MASTER), LV2_MIDI_CTL_SUSTAIN, 127);
  rig_bend(on(rig, FIRST), 512);
  rig_note_on(rig, KEY, 100);
  rig_record(rig, 0.02);
  rig_note_off(rig, KEY);
  rig_bend(rig, -512);
  rig_note_on(rig, LOW + 5, 100);
  assert_pitches(rig, KEY + 3, LOW + 2);
  rig_bend(on(rig, MASTER), BEND_DOWN);
  assert_pitches(rig, KEY + 1, LOW);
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
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
