// The bodies.
#include "tests/support/rig.h"

enum { KEY = 33, PARTIALS = 40, BODY_COUNT = 6 };

typedef struct {
  double levels[PARTIALS]; // dB
} Spectrum;

static Spectrum spectrum(Rig* rig, int type, double amount)
{
  rig_set(rig, "position", 0.02); // No null among the partials.
  rig_set(rig, "bridge", RESISTIVE);
  rig_set(rig, "body_type", type);
  rig_set(rig, "body", amount);
  const Signal note = signal_slice(rig_play(rig, KEY, 100, 0.5), 0.2, 0.5);
  Spectrum result;
  for (int k = 1; k <= PARTIALS; ++k) {
    result.levels[k - 1] = decibels(measure_level(note, k * key_frequency(KEY)));
  }
  return result;
}

/// The standard deviation of the difference, so that overall level does not count.
static double contrast(const Spectrum* a, const Spectrum* b)
{
  double mean = 0.0;
  double square = 0.0;
  for (int k = 0; k < PARTIALS; ++k) {
    const double difference = a->levels[k] - b->levels[k];
    mean += difference / PARTIALS;
    square += difference * difference / PARTIALS;
  }
  return sqrt(fmax(square - mean * mean, 0.0));
}

static void each_body_has_its_own_colour(void** state)
{
  Rig* rig = *state;
  assert_near(host_control(rig->host, "body_type")->maximum, BODY_COUNT - 1, 0.0);
  const Spectrum bare = spectrum(rig, 0, 0.0);
  Spectrum bodies[BODY_COUNT];
  for (int type = 0; type < BODY_COUNT; ++type) {
    bodies[type] = spectrum(rig, type, 1.0);
    const Spectrum slight = spectrum(rig, type, 0.2);
    const Spectrum none = spectrum(rig, type, 0.0);
    assert_at_least(contrast(&bodies[type], &bare), 2.0);
    assert_between(contrast(&slight, &bare), 0.1, 0.8 * contrast(&bodies[type], &bare));
    assert_at_most(contrast(&none, &bare), 0.0);
    for (int other = 0; other < type; ++other) {
      assert_at_least(contrast(&bodies[type], &bodies[other]), 1.5);
    }
  }
}

static void each_body_is_mono_without_spread_and_ends_in_silence(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "body", 1.0);
  for (int type = 0; type < BODY_COUNT; ++type) {
    rig_set(rig, "body_type", type);
    for (int key = 31; key < 100; key += 13) {
      rig_note_on(rig, key, 127);
    }
    rig->delay = RIG_RATE / 5;
    rig_cc(rig, LV2_MIDI_CTL_ALL_NOTES_OFF, 0);
    const Signal chord = rig_record(rig, 4.0);
    assert_between(measure_peak(chord), 0.01, 2.0);
    assert_at_most(measure_difference(chord, rig->right, 1.0), 0.0);
    assert_at_most(measure_peak(signal_slice(chord, 3.9, 4.0)), 0.0);
    rig_forget(rig);
  }
}

static void the_body_changes_under_a_note_without_a_click(void** state)
{
  Rig* rig = *state;
  Worst worst = {.what = "click, dB", .limit = -40.0};
  for (int type = 0; type < BODY_COUNT; ++type) {
    rig_set(rig, "body_type", type);
    worst_note(&worst, rig_click_of_move(rig, "body", 1.0, 0.0), "body %d out", type);
    worst_note(&worst, rig_click_of_move(rig, "body", 0.0, 1.0), "body %d in", type);
    worst_note(&worst, rig_click_of_move(rig, "body_type", type, (type + 1) % BODY_COUNT),
               "body %d to the next", type);
  }
  assert_worst(&worst);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      rig_test(each_body_has_its_own_colour),
      rig_test(each_body_is_mono_without_spread_and_ends_in_silence),
      rig_test(the_body_changes_under_a_note_without_a_click),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
