// The bow. In Helmholtz motion one corner circles the string, and the bridge force is a sawtooth.
#include "tests/support/rig.h"

#include <stdio.h>

enum { KEY = 57, PERIODS = 32 };
static const double settling_time = 1.0;

typedef struct {
  Worst pitch;
  Worst flybacks;
  Worst partials;
  Worst drift;
  Worst faintness;
} Helmholtz;

static const Helmholtz helmholtz_limits = {
    {.what = "pitch error, cents", .limit = 10.0},
    {.what = "flybacks a period, distance from 1", .limit = 1.5 / PERIODS},
    {.what = "partials' distance from 1/k, dB", .limit = 4.0},
    {.what = "change of level, dB", .limit = 1.0},
    {.what = "fundamental below full scale as at velocity 100, dB", .limit = 50.0},
};

static Rig* open_bowed(double rate)
{
  Rig* rig = rig_open_ideal(rate);
  rig_set(rig, "exciter", BOW);
  rig_set(rig, "bridge", THREE_TAP);
  rig_set(rig, "brightness", 0.6);
  rig_set(rig, "position", 0.12);
  return rig;
}

/// Counts the steep edges that go the way of the steepest and are at least 0.4 of its height.
static int count_flybacks(Rig* rig, Signal signal, double period)
{
  const size_t span = (size_t)ceil(period * signal.rate / 8.0);
  const size_t count = signal.count - span;
  const Signal change = rig_subtract(rig, (Signal){signal.samples + span, count, signal.rate},
                                     (Signal){signal.samples, count, signal.rate});
  float steepest = 0.0F;
  for (size_t n = 0; n < count; ++n) {
    steepest = fabsf(change.samples[n]) > fabsf(steepest) ? change.samples[n] : steepest;
  }
  int flybacks = 0;
  bool flying = false;
  for (size_t n = 0; n < count; ++n) {
    const double share = change.samples[n] / steepest;
    flybacks += !flying && share > 0.4;
    flying = share > (flying ? 0.1 : 0.4);
  }
  return flybacks;
}

static void judge_note(Rig* rig, int key, int velocity, Helmholtz* motion, const char* setting)
{
  const double f = key_frequency(key);
  const double position = host_control(rig->host, "position")->value;
  char where[100];
  (void)snprintf(where, sizeof where, "key %d at %.3f%s", key, position, setting);
  rig_play(rig, key, velocity, settling_time);
  const Signal note = rig_record(rig, PERIODS / f);
  rig_record(rig, 0.1);
  const Signal later = rig_record(rig, PERIODS / f);

  const double pitch = key_partial(note, key, 1).frequency;
  const double fundamental = measure_level(note, pitch);
  double distance = 0.0;
  // The bow cannot drive a partial that has a node under it, and the bridge rounds off the highest.
  const double highest = fmin(5000.0, rig->rate / 6.0);
  for (int k = 2; k <= 5 && k * position < 0.8 && k * f < highest; ++k) {
    distance = fmax(distance, fabs(decibels(k * measure_level(note, k * pitch) / fundamental)));
  }
  const double flybacks = count_flybacks(rig, note, 1.0 / f) / (double)PERIODS;
  worst_note(&motion->pitch, fabs(cents(pitch, f)), "%s", where);
  worst_note(&motion->flybacks, fabs(flybacks - 1.0), "%s", where);
  worst_note(&motion->partials, distance, "%s", where);
  worst_note(&motion->drift, fabs(decibels(measure_level(later, pitch) / fundamental)), "%s",
             where);
  const double softness = pow(velocity / 100.0, 2.0); // MIDI's usual velocity curve.
  worst_note(&motion->faintness, -decibels(fundamental / softness), "%s", where);
  rig_forget(rig);
}

static void assert_helmholtz(const Helmholtz* motion)
{
  assert_worst(&motion->pitch, &motion->flybacks, &motion->partials, &motion->drift,
               &motion->faintness);
}

static void the_bow_reaches_helmholtz_motion(void** state)
{
  (void)state;
  Rig* rig = open_bowed(RIG_RATE);
  Random random = random_seed(1);
  Helmholtz motion = helmholtz_limits;
  for (int key = 36; key <= 88; ++key) {
    const double positions[] = {0.05, random_uniform(&random, 0.05, 0.15),
                                random_uniform(&random, 0.15, 0.25), 0.25};
    for (size_t i = 0; i < COUNT_OF(positions); ++i) {
      rig_set(rig, "position", positions[i]);
      judge_note(rig, key, 100, &motion, "");
    }
  }
  rig_close(rig);
  assert_helmholtz(&motion);
}

static void it_speaks_at_any_decay_bridge_rate_and_velocity(void** state)
{
  (void)state;
  static const double rates[] = {22050.0, 44100.0, 96000.0, 192000.0};
  static const double decays[] = {0.05, 0.5, 5.0, 60.0};
  Random random = random_seed(2);
  Helmholtz motion = helmholtz_limits;
  for (size_t i = 0; i < COUNT_OF(rates); ++i) {
    Rig* rig = open_bowed(rates[i]);
    for (size_t trial = 0; trial < 2 * BRIDGE_COUNT * COUNT_OF(decays); ++trial) {
      const int bridge = (int)(trial % BRIDGE_COUNT);
      const double decay = decays[trial % COUNT_OF(decays)];
      const int velocity = 40 + (int)random_below(&random, 88);
      char setting[64];
      (void)snprintf(setting, sizeof setting, ", decay %g, bridge %d, %g Hz, velocity %d", decay,
                     bridge, rates[i], velocity);
      rig_set(rig, "bridge", bridge);
      rig_set(rig, "decay", decay);
      rig_set(rig, "position", random_uniform(&random, 0.05, 0.25));
      judge_note(rig, 36 + (int)random_below(&random, 53), velocity, &motion, setting);
    }
    rig_close(rig);
  }
  assert_helmholtz(&motion);
}

static void velocity_sets_the_level(void** state)
{
  (void)state;
  Rig* rig = open_bowed(RIG_RATE);
  double previous = 1e-5;
  for (int velocity = 7; velocity <= 127; velocity += 40) {
    rig_play(rig, KEY, velocity, settling_time);
    const double level = rig_listen(rig, key_frequency(KEY)).amplitude;
    assert_at_least(level, 1.1 * previous);
    previous = level;
  }
  rig_close(rig);
}

typedef enum { CHANNEL_PRESSURE, KEY_PRESSURE, MODULATION, EXPRESSION, GESTURE_COUNT } Gesture;

/// The sound of a held note, some time after a gesture that comes once it has settled.
static Signal shaped(Rig* rig, Gesture gesture, int value)
{
  rig_play(rig, KEY, 90, 0.5);
  if (gesture == CHANNEL_PRESSURE) {
    rig_pressure(rig, value);
  } else if (gesture == KEY_PRESSURE) {
    rig_key_pressure(rig, KEY, value);
  } else {
    rig_cc(rig, gesture == MODULATION ? LV2_MIDI_CTL_MSB_MODWHEEL : LV2_MIDI_CTL_MSB_EXPRESSION,
           value);
  }
  return signal_slice(rig_record(rig, 0.9), 0.7, 0.9);
}

static void pressure_and_controllers_shape_a_held_note(void** state)
{
  (void)state;
  Rig* rig = open_bowed(RIG_RATE);
  const double f = key_frequency(KEY);
  // From 30 to 127. Full pressure adds half to the level, and expression follows a square law.
  const double pressed = 1.5 / (1.0 + 0.5 * 30.0 / 127.0);
  const double gains[GESTURE_COUNT] = {pressed, pressed, pressed, pow(127.0 / 30.0, 2.0)};
  Worst pitch = {.what = "pitch error, cents", .limit = 25.0};
  Worst sameness = {.what = "largest change in a partial, negated, dB", .limit = -1.0};
  for (Gesture gesture = 0; gesture < GESTURE_COUNT; ++gesture) {
    const Signal low = shaped(rig, gesture, 30);
    const Signal high = shaped(rig, gesture, 127);
    const double low_pitch = key_partial(low, KEY, 1).frequency;
    const double high_pitch = key_partial(high, KEY, 1).frequency;
    double change = 0.0;
    for (int k = 1; k <= 20; ++k) {
      const double ratio = measure_level(high, k * high_pitch) / measure_level(low, k * low_pitch);
      change = fmax(change, fabs(decibels(ratio)));
    }
    worst_note(&sameness, -change, "gesture %d", gesture);
    worst_note(&pitch, fmax(fabs(cents(low_pitch, f)), fabs(cents(high_pitch, f))), "gesture %d",
               gesture);
    assert_near(decibels(measure_rms(high) / measure_rms(low)), decibels(gains[gesture]), 0.5);
    if (gesture == CHANNEL_PRESSURE || gesture == KEY_PRESSURE) {
      assert_at_least(measure_brightness(high) / measure_brightness(low), 1.05);
    }
  }
  rig_close(rig);
  assert_worst(&sameness, &pitch);
}

static void the_bow_lifts_when_the_key_is_released(void** state)
{
  (void)state;
  Rig* rig = open_bowed(RIG_RATE);
  rig_set(rig, "release", 0.5);
  assert_at_least(measure_rms(signal_slice(rig_play(rig, KEY, 100, 6.0), 5.9, 6.0)), 3e-3);
  rig_note_off(rig, KEY);
  rig_record(rig, 0.2);
  assert_near(rig_listen(rig, key_frequency(KEY)).t60, 0.5, 0.05);
  assert_at_most(measure_peak(signal_slice(rig_record(rig, 2.0), 1.9, 2.0)), 0.0);
  rig_close(rig);
}

/// Seconds until a note has 1 − 1/e of its final level.
static double swell_time(Rig* rig, int velocity)
{
  const double period = 1.0 / key_frequency(KEY);
  const Signal note = rig_play(rig, KEY, velocity, settling_time);
  const double final = measure_rms(signal_slice(note, settling_time - period, settling_time));
  int periods = 0;
  while (measure_rms(signal_slice(note, periods * period, (periods + 1) * period)) <
         (1.0 - exp(-1.0)) * final) {
    ++periods;
  }
  return (periods + 0.5) * period;
}

// From 90 ms for the softest to 20 ms for the hardest, and the string's gain trails by about 10.
static void a_harder_note_swells_in_sooner(void** state)
{
  (void)state;
  Rig* rig = open_bowed(RIG_RATE);
  for (int velocity = 7; velocity <= 127; velocity += 60) {
    assert_near(swell_time(rig, velocity), 0.1 - 0.07 * velocity / 127.0, 0.01);
  }
  rig_close(rig);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_bow_reaches_helmholtz_motion),
      cmocka_unit_test(it_speaks_at_any_decay_bridge_rate_and_velocity),
      cmocka_unit_test(velocity_sets_the_level),
      cmocka_unit_test(pressure_and_controllers_shape_a_held_note),
      cmocka_unit_test(the_bow_lifts_when_the_key_is_released),
      cmocka_unit_test(a_harder_note_swells_in_sooner),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
