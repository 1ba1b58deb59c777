// The three pedals, the damper, and repeats on a ringing string.
#include "tests/support/gesture.h"

enum { LOW = 57, KEY = 69, HIGH = 76 };

static double t60_now(Rig* rig)
{
  rig_record(rig, 0.06);
  return rig_listen(rig, key_frequency(KEY)).t60;
}

static void half_pedal_runs_from_the_release_to_the_decay(void** state)
{
  Rig* rig = *state;
  Worst worst = {.what = "T60 error under the pedal, %", .limit = 2.0};
  rig_set(rig, "release", 0.25);
  for (int pedal = 0; pedal < 128; pedal += 8) {
    const double wanted = 0.25 * pow(4.0 / 0.25, fmin(fmax((pedal - 16) / 80.0, 0.0), 1.0));
    for (int before = 0; before <= 1; ++before) {
      rig_play(rig, KEY, 127, 0.02);
      rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, before ? pedal : 127);
      rig_note_off(rig, KEY);
      rig_record(rig, 0.02);
      rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, pedal);
      worst_note(&worst, 100.0 * fabs(t60_now(rig) / wanted - 1.0), "pedal %d", pedal);
    }
  }
  assert_worst(&worst);
}

static void half_pedal_spares_a_held_key_and_one_lifted_with_it_stays_damped(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "release", 0.5);
  rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 40);
  rig_note_on(rig, KEY, 127);
  assert_near(t60_now(rig), 4.0, 0.08);
  rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 0);
  rig_note_off(rig, KEY);
  assert_near(t60_now(rig), 0.5, 0.01);
  rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 127);
  assert_near(t60_now(rig), 0.5, 0.01);
}

static void a_late_half_pedal_slows_the_damper(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "release", 0.5);
  rig_play(rig, KEY, 127, 0.02);
  rig_note_off(rig, KEY);
  assert_near(t60_now(rig), 0.5, 0.01);
  rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 56);
  assert_near(t60_now(rig), sqrt(0.5 * 4.0), 0.03);
}

/// Lets a low key go at 0.3 s, and presses the pedal this much later, or just before.
static Signal pedal_late(Rig* rig, double lateness)
{
  enum { BASS = 36 };
  rig_reset(rig);
  rig_note_on(rig, BASS, 100);
  rig->delay = (uint64_t)lround((0.3 + lateness) * rig->rate);
  rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 127);
  rig->delay = (uint64_t)lround(0.3 * rig->rate);
  rig_note_off(rig, BASS);
  return rig_record(rig, 1.2);
}

static void a_late_pedal_catches_what_is_left(void** state)
{
  static const double latenesses[] = {0.005, 0.04, 0.15};
  Rig* rig = *state;
  rig_set(rig, "release", 0.25);
  const double whole = measure_rms(signal_slice(pedal_late(rig, -0.001), 1.0, 1.2));
  for (size_t i = 0; i < COUNT_OF(latenesses); ++i) {
    const Signal caught = pedal_late(rig, latenesses[i]);
    const double lost = 60.0 * latenesses[i] * (1.0 / 0.25 - 1.0 / 4.0);
    assert_near(decibels(measure_rms(signal_slice(caught, 1.0, 1.2)) / whole), -lost, 0.1);
    assert_at_most(click_level(signal_slice(caught, 0.29, 0.6)), CLICK_LIMIT);
    rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 0);
    assert_at_most(measure_peak(signal_slice(rig_record(rig, 0.7), 0.65, 0.7)), 0.0);
  }
}

static void a_note_that_a_pedal_let_go_stays_damped(void** state)
{
  static const struct {
    int pedal;
    int at_key_up;
    uint64_t frames_up;
  } changes[] = {{LV2_MIDI_CTL_SUSTAIN, 127, 0},
                 {LV2_MIDI_CTL_SUSTAIN, 127, 240},
                 {LV2_MIDI_CTL_SUSTAIN, 0, 0},
                 {LV2_MIDI_CTL_SUSTAIN, 0, 240},
                 {LV2_MIDI_CTL_SOSTENUTO, 127, 240}};
  Rig* rig = *state;
  rig_set(rig, "release", 0.5);
  for (size_t i = 0; i < COUNT_OF(changes); ++i) {
    const int pedal = changes[i].pedal;
    rig_play(rig, KEY, 127, 0.02);
    rig_cc(rig, pedal, changes[i].at_key_up);
    rig_note_off(rig, KEY);
    rig_record(rig, 0.01);
    rig_cc(rig, pedal, 127);
    assert_near(t60_now(rig), 4.0, 0.08);
    rig_cc(rig, pedal, 0);
    rig->delay = changes[i].frames_up;
    rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 127);
    assert_near(t60_now(rig), 0.5, 0.01);
  }
}

static void release_velocity_is_the_dampers_speed(void** state)
{
  static const struct {
    uint8_t velocity;
    double t60;
  } releases[] = {{0, 0.5}, {1, 1.0}, {32, 0.711}, {64, 0.5}, {96, 0.352}, {127, 0.25}};
  Rig* rig = *state;
  rig_set(rig, "release", 0.5);
  for (size_t i = 0; i < COUNT_OF(releases); ++i) {
    rig_note_on(rig, KEY, 127);
    rig_record(rig, 0.02);
    rig_send(rig, LV2_MIDI_MSG_NOTE_OFF, KEY, releases[i].velocity);
    assert_near(t60_now(rig) / releases[i].t60, 1.0, 0.02);
  }

  rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 127); // Now it is the pedal that drops the damper.
  rig_note_on(rig, KEY, 127);
  rig_send(rig, LV2_MIDI_MSG_NOTE_OFF, KEY, 127);
  rig_record(rig, 0.02);
  rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 0);
  assert_near(t60_now(rig), 0.5, 0.01);
}

static void sostenuto_holds_only_the_keys_that_were_down(void** state)
{
  Rig* rig = *state;
  rig_note_on(rig, LOW, 100);
  rig_cc(rig, LV2_MIDI_CTL_SOSTENUTO, 64);
  rig_note_on(rig, HIGH, 100);
  rig_cc(rig, LV2_MIDI_CTL_SOSTENUTO, 127); // Pressing further catches nothing more.
  rig_note_off(rig, LOW);
  rig_note_off(rig, HIGH);
  const Signal held = rig_settle(rig);
  assert_true(key_sounds(held, LOW));
  assert_false(key_sounds(held, HIGH));

  rig_note_on(rig, LOW, 100); // Its damper is still up.
  rig_note_off(rig, LOW);
  rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 127);
  rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 0);
  assert_near(key_partial(rig_settle(rig), LOW, 1).t60, 4.0, 0.08);
  rig_cc(rig, LV2_MIDI_CTL_SOSTENUTO, 63);
  assert_at_most(measure_peak(rig_settle(rig)), 0.0);
}

static void lifting_sostenuto_spares_held_and_sustained_notes(void** state)
{
  Rig* rig = *state;
  rig_note_on(rig, LOW, 100);
  rig_cc(rig, LV2_MIDI_CTL_SOSTENUTO, 127);
  rig_cc(rig, LV2_MIDI_CTL_SOSTENUTO, 0);
  assert_true(key_sounds(rig_settle(rig), LOW));
  rig_cc(rig, LV2_MIDI_CTL_SOSTENUTO, 127);
  rig_note_off(rig, LOW);
  rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 127);
  rig_cc(rig, LV2_MIDI_CTL_SOSTENUTO, 0);
  assert_true(key_sounds(rig_settle(rig), LOW));
  rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 0);
  assert_at_most(measure_peak(rig_settle(rig)), 0.0);
}

static Signal play_with_soft_pedal(Rig* rig, int pedal, uint64_t delay)
{
  rig_reset(rig);
  rig->delay = delay;
  rig_cc(rig, LV2_MIDI_CTL_SOFT_PEDAL, pedal);
  rig->delay = 0;
  rig_note_on(rig, LOW, 100);
  return rig_record(rig, 0.1);
}

static void the_soft_pedal_makes_only_new_notes_quieter_and_darker(void** state)
{
  Rig* rig = *state;
  Worst level = {.what = "level under the soft pedal, dB", .limit = -1.0};
  Worst tone = {.what = "brightness under the soft pedal, ratio", .limit = 0.98};
  for (int i = 0; i < 2 * (HAMMER + 1); ++i) {
    const int exciter = i / 2;
    rig_set(rig, "exciter", exciter);
    rig_set(rig, "dynamics", 0.6 * (i % 2));
    const Signal open = rig_play(rig, LOW, 100, 0.1);
    const Signal soft = play_with_soft_pedal(rig, 64, 0);
    worst_note(&level, decibels(measure_rms(soft) / measure_rms(open)), "exciter %d", exciter);
    worst_note(&tone, measure_brightness(soft) / measure_brightness(open),
               "exciter %d, dynamics %g", exciter, 0.6 * (i % 2));
    assert_at_most(measure_difference(play_with_soft_pedal(rig, 63, 0), open, 1.0), 0.0);
    assert_at_most(measure_difference(play_with_soft_pedal(rig, 127, 999), open, 1.0), 0.0);
  }
  assert_worst(&level, &tone);
}

static Signal play_twice(Rig* rig, int first, int second, uint64_t frame)
{
  rig_reset(rig);
  rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 127);
  rig_note_on(rig, LOW, first);
  rig->delay = frame;
  rig_note_off(rig, LOW);
  rig_note_on(rig, LOW, second);
  return signal_slice(rig_record(rig, 0.25), 0.02, 0.25);
}

static void a_soft_repeat_adds_to_the_ringing_string(void** state)
{
  Rig* rig = *state;
  Worst loss = {.what = "loss of level at a soft repeat, dB", .limit = 3.0};
  Worst click = {.what = "click of the old note at a repeat, dB", .limit = CLICK_LIMIT};
  for (unsigned frame = 2400; frame < 2620; frame += 20) { // One period.
    const Signal loud = play_twice(rig, 127, 0, frame);
    const Signal soft = play_twice(rig, 0, 30, frame);
    const Signal both = play_twice(rig, 127, 30, frame);
    const double kept = measure_rms(signal_slice(both, 0.1, 1.0));
    worst_note(&loss, decibels(measure_rms(signal_slice(loud, 0.1, 1.0)) / kept), "frame %u",
               frame);
    worst_note(&click, click_level(rig_subtract(rig, both, soft)), "frame %u", frame);
    assert_at_least(measure_difference(both, loud, 1.0), 0.5 * measure_peak(soft));
  }
  assert_worst(&loss, &click);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      pure_test(half_pedal_runs_from_the_release_to_the_decay),
      pure_test(half_pedal_spares_a_held_key_and_one_lifted_with_it_stays_damped),
      pure_test(a_late_half_pedal_slows_the_damper),
      pure_test(a_late_pedal_catches_what_is_left),
      pure_test(a_note_that_a_pedal_let_go_stays_damped),
      pure_test(release_velocity_is_the_dampers_speed),
      pure_test(sostenuto_holds_only_the_keys_that_were_down),
      pure_test(lifting_sostenuto_spares_held_and_sustained_notes),
      rig_test(the_soft_pedal_makes_only_new_notes_quieter_and_darker),
      pure_test(a_soft_repeat_adds_to_the_ringing_string),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
