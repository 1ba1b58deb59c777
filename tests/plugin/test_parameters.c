// Data increment and decrement, and the vibrato's range.
#include "tests/support/gesture.h"

enum { KEY = 69 };

static void select_and_step(Rig* rig, int rpn, int steps)
{
  rig_cc(rig, LV2_MIDI_CTL_RPN_MSB, rpn / 128);
  rig_cc(rig, LV2_MIDI_CTL_RPN_LSB, rpn % 128);
  for (int i = 0; i < (steps < 0 ? -steps : steps); ++i) { // The value means nothing.
    rig_cc(rig, steps < 0 ? LV2_MIDI_CTL_DATA_DECREMENT : LV2_MIDI_CTL_DATA_INCREMENT, i % 128);
  }
}

static void the_bend_range_steps_by_cents_from_the_value_in_use(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "bend_range", 3);
  rig_bend(rig, BEND_DOWN);
  select_and_step(rig, RPN_BEND_RANGE, -5);
  assert_at_most(played_error(rig, KEY, KEY - 2.95), 0.1);
  select_and_step(rig, RPN_BEND_RANGE, 112);
  assert_at_most(played_error(rig, KEY, KEY - 4.07), 0.1);
  rig_rpn(rig, RPN_BEND_RANGE, 0, 2);
  select_and_step(rig, RPN_BEND_RANGE, -9); // It stops at 0.
  select_and_step(rig, RPN_BEND_RANGE, 4);
  assert_at_most(played_error(rig, KEY, KEY - 0.04), 0.1);
}

static void tunings_step_by_their_least_amount(void** state)
{
  Rig* rig = *state;
  select_and_step(rig, RPN_COARSE_TUNING, -3);
  assert_at_most(played_error(rig, KEY, KEY - 3), 0.1);
  select_and_step(rig, RPN_FINE_TUNING, 200);
  assert_at_most(played_error(rig, KEY, KEY - 3 + 200 / 8192.0), 0.1);
  rig_rpn(rig, RPN_FINE_TUNING, 127, 120);
  select_and_step(rig, RPN_FINE_TUNING, 100); // It stops at the top.
  assert_at_most(played_error(rig, KEY, KEY - 3 + 8191 / 8192.0), 0.1);
}

static void a_step_needs_a_registered_parameter(void** state)
{
  Rig* rig = *state;
  select_and_step(rig, RPN_COARSE_TUNING, 1);
  rig_cc(rig, LV2_MIDI_CTL_NRPN_LSB, 2);
  rig_cc(rig, LV2_MIDI_CTL_DATA_INCREMENT, 0);
  select_and_step(rig, RPN_NULL, 5);
  assert_at_most(played_error(rig, KEY, KEY + 1), 0.1);
}

static void rpn_5_sets_the_wheels_vibrato_and_not_the_pressures(void** state)
{
  static const int ranges[][2] = {{0, 0}, {0, 32}, {0, 64}, {2, 0}, {6, 0}};
  Rig* rig = *state;
  for (size_t i = 0; i < COUNT_OF(ranges); ++i) {
    const double wanted = 100.0 * (ranges[i][0] + ranges[i][1] / 128.0);
    rig_play(rig, KEY + 12, 100, 0.01);
    rig_rpn(rig, RPN_VIBRATO_RANGE, ranges[i][0], ranges[i][1]);
    rig_cc(rig, LV2_MIDI_CTL_MSB_MODWHEEL, 127);
    assert_near(vibrato_depth(rig_settle(rig)), wanted, 0.1 + 0.02 * wanted);
    rig_cc(rig, LV2_MIDI_CTL_MSB_MODWHEEL, 0);
    rig_pressure(rig, 127);
    assert_near(vibrato_depth(rig_settle(rig)), 50.0, 1.0);
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      pure_test(the_bend_range_steps_by_cents_from_the_value_in_use),
      pure_test(tunings_step_by_their_least_amount),
      pure_test(a_step_needs_a_registered_parameter),
      pure_test(rpn_5_sets_the_wheels_vibrato_and_not_the_pressures),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
