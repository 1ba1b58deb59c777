// CC10.
#include "tests/support/gesture.h"

enum { LOW = 45, HIGH = 81 };

static Signal play_panned(Rig* rig, int key, int pan)
{
  rig_reset(rig);
  rig_cc(rig, LV2_MIDI_CTL_MSB_PAN, pan);
  rig_note_on(rig, key, 100);
  return rig_record(rig, 0.05);
}

static void pan_follows_the_sine_and_cosine_law(void** state)
{
  Rig* rig = *state;
  Worst worst = {.what = "error of a panned note, of the peak", .limit = 1e-5};
  const Signal plain = rig_play(rig, HIGH, 100, 0.05);
  for (int pan = 0; pan < 128; ++pan) {
    const double angle = MEASURE_PI / 2.0 * fmax(pan - 1, 0) / 126.0;
    const Signal left = play_panned(rig, HIGH, pan);
    const double error = fmax(measure_difference(left, plain, sqrt(2.0) * cos(angle)),
                              measure_difference(rig->right, plain, sqrt(2.0) * sin(angle)));
    worst_note(&worst, error / measure_peak(plain), "pan %d", pan);
  }
  assert_worst(&worst);
}

static void the_centre_keeps_the_spread_and_a_side_overrides_it(void** state)
{
  Rig* rig = *state;
  for (int key = LOW; key <= HIGH; key += HIGH - LOW) {
    rig_set(rig, "spread", 0);
    const Signal narrow = play_panned(rig, key, 0);
    rig_set(rig, "spread", 1);
    assert_at_most(measure_difference(play_panned(rig, key, 0), narrow, 1.0), 0.0);
    assert_at_most(measure_peak(rig->right), 0.0);
    const Signal plain = rig_play(rig, key, 100, 0.05);
    assert_at_most(measure_difference(play_panned(rig, key, 64), plain, 1.0), 0.0);
  }
}

static void pan_moves_its_own_ringing_notes_without_a_click(void** state)
{
  Rig* rig = *state;
  rig_note_on(on_channel(rig, 1), LOW - 7, 100);
  rig_note_on(on_channel(rig, 0), LOW, 100);
  const Signal before = signal_slice(rig_record(rig, 0.1), 0.05, 0.1);
  rig_cc(rig, LV2_MIDI_CTL_MSB_PAN, 127);
  rig_cc(rig, LV2_MIDI_CTL_RESET_CONTROLLERS, 0); // This leaves the pan alone.
  assert_at_most(click_level(rig_join(rig, before, rig_record(rig, 0.1))), CLICK_LIMIT);
  const Signal left = rig_settle(rig);
  assert_true(key_sounds(left, LOW - 7) && key_sounds(rig->right, LOW));
  assert_false(key_sounds(left, LOW));
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      pure_test(pan_follows_the_sine_and_cosine_law),
      pure_test(the_centre_keeps_the_spread_and_a_side_overrides_it),
      pure_test(pan_moves_its_own_ringing_notes_without_a_click),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
