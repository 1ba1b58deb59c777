// The felt hammer.
#include "tests/support/rig.h"

// At this rate every A up to 440 Hz has a whole number of samples in its period.
enum { WHOLE_RATE = 44000, SOFT = 30, HARD = 127 };
static const double position = 0.12;

static int set_up(void** state)
{
  Rig* rig = rig_open_ideal(WHOLE_RATE);
  rig_set(rig, "exciter", HAMMER);
  rig_set(rig, "bridge", RESISTIVE);
  rig_set(rig, "position", position);
  rig_set(rig, "dynamics", 1.0);
  *state = rig;
  return 0;
}

/// Seconds from first to last contact. A free string repeats itself, so what differs from a period
/// before is the hammer's force: once direct, and once by way of the nut.
static double contact_time(Rig* rig, int key, int velocity)
{
  const double period = 1.0 / key_frequency(key);
  rig->delay = (uint64_t)round(period * rig->rate);
  const Signal note = rig_play(rig, key, velocity, 0.2);
  const Signal force =
      rig_subtract(rig, signal_slice(note, period, 0.2), signal_slice(note, 0.0, 0.2 - period));
  const double threshold = 0.05 * measure_peak(force);
  size_t first = force.count;
  size_t last = 0;
  for (size_t n = 0; n < force.count; ++n) {
    if (fabsf(force.samples[n]) > threshold) {
      first = n < first ? n : first;
      last = n;
    }
  }
  return ((double)last - (double)first) / rig->rate - (1.0 - position) * period;
}

static void a_hard_blow_is_shorter(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "decay", 60.0);
  Worst ratio = {.what = "hard contact time over soft", .limit = 0.9};
  Worst longest = {.what = "contact time, ms", .limit = 20.0};
  // A shorter string may be struck at the mirror point, which contact_time() cannot tell.
  for (int key = 21; key <= 69; key += 12) {
    const double soft = contact_time(rig, key, SOFT);
    const double hard = contact_time(rig, key, HARD);
    assert_at_least(fmin(soft, hard), 1e-5);
    worst_note(&ratio, hard / soft, "key %d: %.2f and %.2f ms", key, 1e3 * hard, 1e3 * soft);
    worst_note(&longest, 1e3 * soft, "key %d", key);
  }
  assert_worst(&ratio, &longest);
}

static void a_hard_blow_is_brighter_and_louder(void** state)
{
  Rig* rig = *state;
  Worst brightness = {.what = "soft brightness over hard", .limit = 0.98};
  Worst level = {.what = "soft level against hard, dB", .limit = -6.0};
  for (int key = 24; key <= 96; key += 6) {
    const Signal soft = rig_play(rig, key, SOFT, 0.2);
    const Signal hard = rig_play(rig, key, HARD, 0.2);
    worst_note(&brightness, measure_brightness(soft) / measure_brightness(hard), "key %d", key);
    worst_note(&level, decibels(measure_rms(soft) / measure_rms(hard)), "key %d", key);
  }
  assert_worst(&brightness, &level);
}

static void the_hammer_bounces_off_and_leaves_a_free_string(void** state)
{
  Rig* rig = *state;
  Worst pitch = {.what = "pitch error, cents", .limit = 0.1};
  Worst decay = {.what = "T60 error, %", .limit = 2.0};
  Worst faint = {.what = "peak below full scale, dB", .limit = 50.0};
  for (int key = 21; key <= 108; key += 3) {
    const double peak = measure_peak(rig_play(rig, key, 100, 0.1));
    const Partial found = rig_listen(rig, key_frequency(key));
    worst_note(&pitch, fabs(cents(found.frequency, key_frequency(key))), "key %d", key);
    worst_note(&decay, 100.0 * fabs(found.t60 / 4.0 - 1.0), "key %d", key);
    worst_note(&faint, -decibels(peak), "key %d", key);
  }
  assert_worst(&pitch, &decay, &faint);
}

static void without_dynamics_velocity_changes_only_the_level(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "dynamics", 0.0);
  Worst worst = {.what = "change of shape, of the peak", .limit = 1e-3};
  for (int key = 28; key <= 100; key += 12) {
    const Signal hard = rig_play(rig, key, HARD, 0.1);
    for (int velocity = 10; velocity < HARD; velocity += 45) {
      const Signal note = rig_play(rig, key, velocity, 0.1);
      const double scale = measure_rms(note) / measure_rms(hard);
      assert_between(scale, 1e-4, 0.95);
      worst_note(&worst, measure_difference(note, hard, scale) / measure_peak(note),
                 "key %d, velocity %d", key, velocity);
    }
  }
  assert_worst(&worst);
}

static void a_wider_hammer_stays_longer_and_is_darker(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "decay", 60.0);
  for (int key = 33; key <= 57; key += 12) {
    rig_set(rig, "width", 0.0);
    const double brightness = measure_brightness(rig_play(rig, key, HARD, 0.2));
    const double time = contact_time(rig, key, HARD);
    rig_set(rig, "width", 0.1);
    assert_at_most(measure_brightness(rig_play(rig, key, HARD, 0.2)) / brightness, 0.8);
    assert_at_least(contact_time(rig, key, HARD) / time, 1.1);
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test_setup_teardown(a_hard_blow_is_shorter, set_up, rig_tear_down),
      cmocka_unit_test_setup_teardown(a_hard_blow_is_brighter_and_louder, set_up, rig_tear_down),
      cmocka_unit_test_setup_teardown(the_hammer_bounces_off_and_leaves_a_free_string, set_up,
                                      rig_tear_down),
      cmocka_unit_test_setup_teardown(without_dynamics_velocity_changes_only_the_level, set_up,
                                      rig_tear_down),
      cmocka_unit_test_setup_teardown(a_wider_hammer_stays_longer_and_is_darker, set_up,
                                      rig_tear_down),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
