// The interior junction: a finger, a mass or a splice.
#include "tests/support/rig.h"

enum { KEY = 57 };

static void touch(Rig* rig, int type, double amount, double position)
{
  rig_set(rig, "bridge", RESISTIVE);
  rig_set(rig, "position", 0.13);
  rig_set(rig, "touch_type", type);
  rig_set(rig, "touch", amount);
  rig_set(rig, "touch_position", position);
}

static void a_finger_at_a_node_leaves_its_harmonic(void** state)
{
  Rig* rig = *state;
  Worst lead = {.what = "fundamental against the harmonic, dB", .limit = -30.0};
  Worst loss = {.what = "harmonic's loss to the finger, dB", .limit = 10.0};
  rig_set(rig, "brightness", 0.8);
  for (int trial = 0; trial < 2 * BRIDGE_COUNT; ++trial) {
    const int k = 2 + trial % 2;
    for (int key = 33; key <= 81; key += 4) {
      const double f = key_frequency(key);
      Signal ends[2];
      for (int touched = 0; touched < 2; ++touched) {
        touch(rig, FINGER, 0.5 * touched, 1.0 / k);
        rig_set(rig, "bridge", trial % BRIDGE_COUNT);
        ends[touched] = signal_slice(rig_play(rig, key, 100, 0.5), 0.35, 0.5);
      }
      const double harmonic = measure_level(ends[1], k * f);
      worst_note(&lead, decibels(measure_level(ends[1], f) / harmonic), "key %d, 1/%d, bridge %d",
                 key, k, trial % BRIDGE_COUNT);
      worst_note(&loss, decibels(measure_level(ends[0], k * f) / harmonic),
                 "key %d, 1/%d, bridge %d", key, k, trial % BRIDGE_COUNT);
      rig_forget(rig);
    }
  }
  assert_worst(&lead, &loss);
}

static void a_finger_laid_on_a_ringing_note_makes_a_harmonic(void** state)
{
  Rig* rig = *state;
  const double f = key_frequency(KEY);
  touch(rig, FINGER, 0.0, 0.2);
  const double before = measure_level(rig_play(rig, KEY, 100, 0.1), 2.0 * f);
  touch(rig, FINGER, 0.0, 0.5);
  rig_record(rig, 0.1);
  rig_set(rig, "touch", 0.5);
  const Signal end = signal_slice(rig_record(rig, 0.5), 0.4, 0.5);
  assert_at_least(decibels(measure_level(end, 2.0 * f) / measure_level(end, f)), 30.0);
  assert_at_least(decibels(measure_level(end, 2.0 * f) / before), -20.0);
}

static void a_finger_by_the_bridge_is_a_palm_mute(void** state)
{
  Rig* rig = *state;
  for (int key = 40; key <= 64; key += 12) {
    touch(rig, FINGER, 0.0, 0.04);
    const Signal open = signal_slice(rig_play(rig, key, 100, 0.4), 0.1, 0.4);
    rig_set(rig, "touch", 0.5);
    const Signal muted = signal_slice(rig_play(rig, key, 100, 0.4), 0.1, 0.4);
    const Partial fundamental = key_partial(muted, key, 1);
    assert_between(fundamental.t60, 0.05, 0.8 * key_partial(open, key, 1).t60);
    assert_near(cents(fundamental.frequency, key_frequency(key)), 0.0, 20.0);
    const double fifth = 5.0 * key_frequency(key);
    assert_at_most(decibels(measure_level(muted, fifth) / measure_level(open, fifth)), -20.0);
  }
}

/// The strongest frequency in a range, to a few cents.
static double strongest(Signal signal, double low, double high)
{
  double best = low;
  double best_level = 0.0;
  for (int step = 0; step < cents(high, low) / 20.0; ++step) {
    const double frequency = low * exp2(step * 20.0 / 1200.0);
    const double level = measure_level(signal, frequency);
    if (level > best_level) {
      best = frequency;
      best_level = level;
    }
  }
  return best;
}

static Partial lowest_mode(Signal note)
{
  const double f = key_frequency(KEY);
  return measure_partial(note, strongest(signal_slice(note, 0.0, 0.1), 0.3 * f, 1.4 * f), f / 2.0);
}

static void a_mass_lowers_the_modes_that_move_it_and_absorbs_nothing(void** state)
{
  Rig* rig = *state;
  double previous = 0.5; // The ratio of an unloaded string's first two modes.
  for (int quarters = 1; quarters <= 4; ++quarters) {
    touch(rig, MASS, quarters / 4.0, 0.5);
    const Signal note = rig_play(rig, KEY, 100, 0.3);
    const Partial first = lowest_mode(note);
    const Partial second =
        measure_partial(note, 2.0 * key_frequency(KEY), key_frequency(KEY) / 4.0);
    assert_near(cents(second.frequency, 2.0 * key_frequency(KEY)), 0.0, 3.0);
    assert_at_most(first.frequency / second.frequency, 0.999 * previous);
    assert_at_least(first.t60, 3.0);
    previous = first.frequency / second.frequency;
  }
}

static void a_splice_makes_the_string_inharmonic_and_absorbs_nothing(void** state)
{
  Rig* rig = *state;
  double previous = 1.0;
  for (int quarters = 1; quarters <= 3; ++quarters) {
    touch(rig, SPLICE, quarters / 4.0, 0.3);
    const Signal note = rig_play(rig, KEY, 100, 0.3);
    const Partial first = lowest_mode(note);
    const double f = key_frequency(KEY);
    const double near = strongest(signal_slice(note, 0.0, 0.1), 1.45 * f, 2.55 * f);
    const double second = measure_partial(note, near, f / 2.0).frequency;
    const double stretch = fabs(cents(second, 2.0 * first.frequency));
    assert_at_least(stretch, previous + 1.0);
    assert_between(first.t60, 2.0, 8.0);
    previous = stretch;
  }
}

static void at_zero_there_is_no_junction(void** state)
{
  Rig* rig = *state;
  touch(rig, FINGER, 0.0, 0.5);
  const Signal plain = rig_play(rig, KEY, 100, 0.1);
  for (int type = 0; type < TOUCH_TYPE_COUNT; ++type) {
    touch(rig, type, 0.0, 0.21);
    assert_at_most(measure_difference(rig_play(rig, KEY, 100, 0.1), plain, 1.0), 0.0);
  }
}

static void each_kind_acts_where_it_is_moved_to(void** state)
{
  Rig* rig = *state;
  for (int type = 0; type < TOUCH_TYPE_COUNT; ++type) {
    Signal ends[2];
    for (int moved = 0; moved < 2; ++moved) {
      touch(rig, type, 0.4, 0.5);
      rig_play(rig, KEY, 100, 0.05);
      rig_set(rig, "touch_position", moved ? 0.3 : 0.5);
      ends[moved] = signal_slice(rig_record(rig, 0.3), 0.2, 0.3);
    }
    assert_at_least(measure_difference(ends[0], ends[1], 1.0) / measure_peak(ends[0]), 0.3);
  }
}

static void each_kind_moves_on_a_ringing_note_without_a_click(void** state)
{
  static const struct {
    const char* symbol;
    double from;
    double to;
  } moves[] = {
      {"touch", 0.0, 0.5},          {"touch", 0.0, 1.0},          {"touch", 0.3, 0.0},
      {"touch_position", 0.1, 0.6}, {"touch_position", 0.9, 0.3}, {"touch_position", 0.1, 0.11},
  };
  Rig* rig = *state;
  Worst worst = {.what = "click, dB", .limit = -40.0};
  for (int type = 0; type < TOUCH_TYPE_COUNT; ++type) {
    for (size_t i = 0; i < COUNT_OF(moves); ++i) {
      touch(rig, type, 0.3, 0.3);
      worst_note(&worst, rig_click_of_move(rig, moves[i].symbol, moves[i].from, moves[i].to),
                 "type %d, %s from %g to %g", type, moves[i].symbol, moves[i].from, moves[i].to);
    }
    for (int step = 1; step < TOUCH_TYPE_COUNT; ++step) {
      const int next = (type + step) % TOUCH_TYPE_COUNT;
      touch(rig, type, 0.3, 0.3);
      worst_note(&worst, rig_click_of_move(rig, "touch_type", type, next), "type %d to %d", type,
                 next);
    }
  }
  assert_worst(&worst);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      rig_test(a_finger_at_a_node_leaves_its_harmonic),
      rig_test(a_finger_laid_on_a_ringing_note_makes_a_harmonic),
      rig_test(a_finger_by_the_bridge_is_a_palm_mute),
      rig_test(a_mass_lowers_the_modes_that_move_it_and_absorbs_nothing),
      rig_test(a_splice_makes_the_string_inharmonic_and_absorbs_nothing),
      rig_test(at_zero_there_is_no_junction),
      rig_test(each_kind_acts_where_it_is_moved_to),
      rig_test(each_kind_moves_on_a_ringing_note_without_a_click),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
