// Vibrato, volume, pressure, brightness and the registered parameters.
#include "tests/support/gesture.h"

enum { LOW = 45, KEY = 69, OTHER = 50 };

static double depth_now(Rig* rig)
{
  return vibrato_depth(rig_settle(rig));
}

static void the_wheel_and_either_pressure_give_vibrato(void** state)
{
  Rig* rig = *state;
  for (int source = 0; source < 3; ++source) {
    rig_play(rig, KEY, 100, 0.02);
    static const struct {
      int amount;
      double least;
      double most;
    } steps[] = {{127, 49.0, 51.0}, {64, 10.0, 30.0}, {0, 0.0, 0.2}};
    for (size_t i = 0; i < COUNT_OF(steps); ++i) {
      if (source == 0) {
        rig_cc(rig, LV2_MIDI_CTL_MSB_MODWHEEL, steps[i].amount);
      } else if (source == 1) {
        rig_pressure(rig, steps[i].amount);
      } else {
        rig_key_pressure(rig, KEY, steps[i].amount);
      }
      assert_between(depth_now(rig), steps[i].least, steps[i].most);
    }
  }
}

static void plucked_and_struck_strings_waver_at_5_5_hz(void** state)
{
  Rig* rig = *state;
  const double f = key_frequency(LOW);
  for (int exciter = PLUCK; exciter <= HAMMER; ++exciter) {
    rig_set(rig, "exciter", exciter);
    rig_play(rig, LOW, 100, 0.02);
    rig_cc(rig, LV2_MIDI_CTL_MSB_MODWHEEL, 127);
    const Signal note = signal_slice(rig_record(rig, 1.5), 0.2, 1.5);
    const double index = f * (exp2(50.0 / 1200.0) - 1.0) / 5.5;
    const double sidebands = measure_level(note, f - 5.5) + measure_level(note, f + 5.5);
    // 2·J₁/J₀ of the modulation index, to second order.
    assert_near(sidebands / measure_level(note, f), index / (1.0 - index * index / 8.0), 0.05);
  }
}

static void pressure_stays_with_its_key_and_channel(void** state)
{
  Rig* rig = *state;
  rig_note_on(rig, KEY, 100);
  rig_key_pressure(rig, OTHER, 127);
  rig->channel = 1;
  rig_key_pressure(rig, KEY, 127);
  rig_pressure(rig, 127);
  rig_cc(rig, LV2_MIDI_CTL_MSB_MODWHEEL, 127);
  assert_at_most(depth_now(rig), 0.2);

  rig->channel = 0;
  rig_key_pressure(rig, KEY, 127);
  rig_note_off(rig, KEY);
  rig_settle(rig);
  rig_note_on(rig, KEY, 100);
  assert_at_most(depth_now(rig), 0.2);
}

static void volume_and_expression_are_squared_gains(void** state)
{
  Rig* rig = *state;
  Worst worst = {.what = "error of CC7 and CC11, of the full peak", .limit = 1e-4};
  const Signal full = signal_slice(rig_play(rig, KEY, 100, 0.3), 0.25, 0.3);
  static const int values[] = {127, 90, 32, 0};
  for (size_t i = 0; i < 32; ++i) {
    const int volume = values[i % 4];
    const int expression = values[i / 4 % 4];
    const bool ringing = i >= 16;
    rig_reset(rig);
    rig->delay = ringing ? 100 : 0;
    rig_cc(rig, LV2_MIDI_CTL_MSB_MAIN_VOLUME, volume);
    rig_cc(rig, LV2_MIDI_CTL_MSB_EXPRESSION, expression);
    rig->delay = 0;
    rig_note_on(rig, KEY, 100);
    const Signal note = rig_record(rig, 0.3);
    const double scale = pow(volume * expression / (127.0 * 127.0), 2.0);
    const double error = measure_difference(signal_slice(note, 0.25, 0.3), full, scale);
    worst_note(&worst, error / measure_peak(full), "%d and %d", volume, expression);
    if (!ringing) { // It starts at that level too.
      assert_at_most(measure_peak(note), 2.0 * scale * measure_peak(full));
    }
  }
  rig_play(rig, KEY, 100, 0.0);
  rig->channel = 1;
  rig_cc(rig, LV2_MIDI_CTL_MSB_MAIN_VOLUME, 0);
  assert_at_most(measure_difference(signal_slice(rig_record(rig, 0.3), 0.25, 0.3), full, 1.0), 0.0);
  assert_worst(&worst);
}

static void no_controller_clicks_on_a_ringing_chord(void** state)
{
  static const int controllers[] = {1, 7, 11, 64, 66, 67, CC_BRIGHTNESS, 120, 121, 123};
  Rig* rig = *state;
  Worst worst = {.what = "click of a controller, dB", .limit = CLICK_LIMIT};
  for (size_t i = 0; i < COUNT_OF(controllers); ++i) {
    rig_reset(rig);
    rig_chord_on(rig, 100);
    for (unsigned jump = 1; jump <= 6; ++jump) {
      rig->delay = 2903ULL * jump;
      rig_cc(rig, controllers[i], jump % 2 ? 0 : 127);
    }
    const Signal chord = signal_slice(rig_record(rig, 0.45), 0.03, 0.45);
    worst_note(&worst, click_level(chord), "CC%d", controllers[i]);
  }
  assert_worst(&worst);
}

static void cc74_is_brightness_centred_on_64(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "brightness", 0.7);
  rig_set(rig, "damping", 0.2);
  const Signal plain = rig_play(rig, KEY, 100, 0.3);
  double previous = 0.0;
  for (int value = 1; value < 128; value += 63) {
    rig_play(rig, KEY, 100, 0.0);
    rig_cc(rig, CC_BRIGHTNESS, value);
    const Signal note = rig_record(rig, 0.3);
    const double brightness = measure_brightness(signal_slice(note, 0.2, 0.3));
    assert_at_least(brightness, 1.03 * previous);
    assert_true((measure_difference(note, plain, 1.0) == 0.0) == (value == 64));
    previous = brightness;
  }
}

static void rpn_1_and_2_tune_their_own_channel(void** state)
{
  static const int cases[][2] = {{64, 0}, {64, 16383}, {64, 8229}, {52, 8192}, {71, 5000}};
  Rig* rig = *state;
  Worst worst = {.what = "error of RPN 1 and 2, cents", .limit = 0.2};
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    const int coarse = cases[i][0];
    const int fine = cases[i][1];
    rig_play(rig, OTHER, 100, 0.0);
    rig->channel = 3;
    rig_rpn(rig, RPN_COARSE_TUNING, coarse, 99); // Its low byte means nothing.
    rig_rpn(rig, RPN_FINE_TUNING, fine / 128, fine % 128);
    rig_note_on(rig, KEY + 12, 100);
    rig->channel = 0;
    const Signal both = rig_settle(rig);
    const double wanted = KEY + 12 + (coarse - 64) + (fine - 8192) / 8192.0;
    worst_note(&worst, fmax(key_error(both, wanted), key_error(both, OTHER)), "%d, %d", coarse,
               fine);
  }
  assert_worst(&worst);
}

static void data_entry_for_other_parameters_changes_nothing(void** state)
{
  Rig* rig = *state;
  rig_cc(rig, LV2_MIDI_CTL_MSB_DATA_ENTRY, 20); // None is selected yet.
  rig_rpn(rig, RPN_BEND_RANGE, 5, 0);
  rig_cc(rig, LV2_MIDI_CTL_NRPN_MSB, 0);
  rig_cc(rig, LV2_MIDI_CTL_NRPN_LSB, 0);
  rig_cc(rig, LV2_MIDI_CTL_MSB_DATA_ENTRY, 20);
  rig_rpn(rig, RPN_NULL, 20, 0);
  rig_rpn(rig, 128 + RPN_COARSE_TUNING, 20, 0);
  rig_bend(rig, BEND_DOWN);
  rig_note_on(rig, KEY, 100);
  assert_at_most(key_error(rig_settle(rig), KEY - 5), 0.2);
}

static Signal play_after_set_up(Rig* rig)
{
  rig_bend(rig, BEND_DOWN);
  rig_note_on(rig, KEY, 100);
  rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 0);
  return rig_record(rig, 0.1);
}

static void set_up_channel(Rig* rig)
{
  rig_reset(rig);
  rig_cc(rig, LV2_MIDI_CTL_MSB_MAIN_VOLUME, 80);
  rig_rpn(rig, RPN_BEND_RANGE, 5, 0);
  rig_rpn(rig, RPN_FINE_TUNING, 80, 0);
  rig_rpn(rig, RPN_COARSE_TUNING, 66, 0);
}

static void reset_controllers_leaves_only_volume_and_parameters(void** state)
{
  static const int controllers[] = {1, 11, 64, 66, 67};
  Rig* rig = *state;
  set_up_channel(rig);
  const Signal wanted = play_after_set_up(rig);
  set_up_channel(rig);
  for (size_t i = 0; i < COUNT_OF(controllers); ++i) {
    rig_cc(rig, controllers[i], 100);
  }
  rig_pressure(rig, 100);
  rig_cc(rig, LV2_MIDI_CTL_RESET_CONTROLLERS, 0);
  rig_cc(rig, LV2_MIDI_CTL_MSB_DATA_ENTRY, 20); // The selection is gone.
  assert_at_most(measure_difference(play_after_set_up(rig), wanted, 1.0), 0.0);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      pure_test(the_wheel_and_either_pressure_give_vibrato),
      rig_test(plucked_and_struck_strings_waver_at_5_5_hz),
      pure_test(pressure_stays_with_its_key_and_channel),
      pure_test(volume_and_expression_are_squared_gains),
      pure_test(no_controller_clicks_on_a_ringing_chord),
      rig_test(cc74_is_brightness_centred_on_64),
      pure_test(rpn_1_and_2_tune_their_own_channel),
      pure_test(data_entry_for_other_parameters_changes_nothing),
      pure_test(reset_controllers_leaves_only_volume_and_parameters),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
