// "The sound" in the editor, against notes that are recorded from the built plugin.
#include "gui/state/preset_load.h"
#include "tests/gui/fixture.h"
#include "tests/support/rig.h"

#include <stdio.h>

enum { PARTIALS = 16 };

static void play_in_editor(Harness* harness, int key, int velocity)
{
  editor_play(&harness->editor, key, velocity, 1);
  editor_catch_up(&harness->editor);
}

static Signal record_both_sides(Rig* rig, int key, int velocity, double seconds)
{
  const Signal left = rig_play(rig, key, velocity, seconds);
  float* sum = rig_samples(rig, left.count);
  for (size_t i = 0; i < left.count; ++i) {
    sum[i] = left.samples[i] + rig->right.samples[i];
  }
  return (Signal){sum, left.count, left.rate};
}

static double level_at_time(Signal note, double time, double window, double frequency)
{
  return decibels(measure_level(signal_slice(note, time, time + window), frequency));
}

static double attack_level(Signal note, double window, double frequency)
{
  double level = -INFINITY;
  for (int step = 0; step <= 10; ++step) {
    level = fmax(level, level_at_time(note, 0.02 * step, window, frequency));
  }
  return level;
}

// The dB by which a T60 is off, over the time from the partial's peak until it has fallen 30 dB.
static double error_of_fall(Signal note, double window, const ForecastPartial* told)
{
  enum { STEPS = 60 };
  const double step = fmin(told->t60, 1.45) / STEPS;
  double level[STEPS + 1];
  int first = 0;
  int last = 0;
  for (int i = 0; i <= STEPS; ++i) {
    level[i] = level_at_time(note, i * step, window, told->frequency);
    first = i <= STEPS / 2 && level[i] > level[first] ? i : first;
    last = level[i] > level[first] - 30 ? i : last;
  }
  double moment = 0;
  double spread = 1e-12;
  for (int i = first; i <= last; ++i) {
    const double offset = (i - (first + last) / 2.0) * step;
    moment -= offset * level[i];
    spread += offset * offset;
  }
  return (last - first) * step * (moment / spread - 60 / told->t60);
}

// In dB. A partial that dies within one window, or beats, or shares its place with a mass's other
// mode, reads differently by each method. So most must be close, and not all.
typedef struct {
  double near;
  double total;
  unsigned count;
  unsigned far;
} Tally;

typedef struct {
  Tally level;
  Tally fall;
} Errors;

static void tally(Tally* tally, double error)
{
  tally->total += fabs(error);
  tally->count += 1;
  tally->far += !(fabs(error) <= tally->near);
}

static void assert_close(const Tally* tally, const char* what, double mean)
{
  print_message("%s: mean %.2f dB; %u of %u beyond %g dB\n", what, tally->total / tally->count,
                tally->far, tally->count, tally->near);
  assert_at_most(tally->total / tally->count, mean);
  assert_at_most((double)tally->far / tally->count, 0.05);
}

static void compare(Errors* errors, const Forecast* forecast, Signal note, bool fades)
{
  const double window = fmax(8 / forecast->partials[0].frequency, 0.043);
  const size_t count = forecast->partial_count < PARTIALS ? forecast->partial_count : PARTIALS;
  const ForecastPartial* strongest = forecast->partials;
  for (size_t k = 0; k < count; ++k) {
    strongest = forecast->partials[k].level > strongest->level ? &forecast->partials[k] : strongest;
  }
  const double top = attack_level(note, window, strongest->frequency) - strongest->level;
  for (size_t k = 0; k < count; ++k) {
    const ForecastPartial* told = &forecast->partials[k];
    if (told->level > -40) {
      tally(&errors->level, attack_level(note, window, told->frequency) - top - told->level);
    }
    if (told->level > -40 && fades && told->t60 > 4 * window) {
      tally(&errors->fall, error_of_fall(note, window, told));
    }
  }
}

static void the_forecast_of_a_preset_is_what_is_heard(void** state)
{
  Harness* harness = *state;
  Rig* rig = rig_open((HostConfig){0});
  Errors errors = {.level.near = 1, .fall.near = 3};
  Worst by_preset = {.what = "a preset's mean error in level, dB", .limit = 2.5};
  Random random = random_seed(5);
  for (size_t i = 0; i < preset_count; ++i) {
    if (presets[i].kind != CG_KIND_STRING) {
      continue;
    }
    char uri[128];
    snprintf(uri, sizeof uri, PRESET_PREFIX "%s", presets[i].slug);
    assert_ok(host_load_preset(rig->host, uri));
    rig_set(rig, "variation", 0);
    rig_set(rig, "noise", 0);
    preset_load(&harness->editor, harness_preset(harness, presets[i].slug));
    assert_true(harness_settle_zones(harness));
    const int key = 40 + (int)random_below(&random, 36);
    const int velocity = 30 + (int)random_below(&random, 98);
    play_in_editor(harness, key, velocity);
    const Tally before = errors.level;
    compare(&errors, &harness->editor.forecast, record_both_sides(rig, key, velocity, 1.6),
            editor_excitation(&harness->editor) != EXCITATION_BOW);
    worst_note(&by_preset,
               (errors.level.total - before.total) / (errors.level.count - before.count), "%s",
               presets[i].slug);
    rig_forget(rig);
  }
  rig_close(rig);
  assert_close(&errors.level, "level", 0.25);
  assert_close(&errors.fall, "fall while it is measured", 1);
  assert_worst(&by_preset);
}

static void a_lone_strings_decay_is_exact(void** state)
{
  Harness* harness = *state;
  Rig* rig = rig_open((HostConfig){0});
  Worst decay = {.what = "forecast T60, %", .limit = 2.0};
  rig_set(rig, "body", 0);
  for (int key = 33; key <= 81; key += 24) {
    play_in_editor(harness, key, 127);
    const Signal note = rig_play_periods(rig, key);
    const ForecastPartial* told = harness->editor.forecast.partials;
    for (int k = 0; k < 6; ++k) {
      const Partial heard = measure_partial(note, told[k].frequency, told[0].frequency);
      worst_note(&decay, 100.0 * fabs(told[k].t60 / heard.t60 - 1.0), "key %d, partial %d", key,
                 k + 1);
    }
  }
  rig_close(rig);
  assert_worst(&decay);
}

// The plugin's notes as well as the editor's own.
static void the_forecast_follows_the_velocity_and_then_rests(void** state)
{
  Harness* harness = *state;
  Editor* editor = &harness->editor;
  play_in_editor(harness, 57, 20);
  const double soft = editor->forecast.partials[15].level;
  harness_scope(harness, 57, 0);
  editor_catch_up(editor);
  assert_at_least(editor->forecast.partials[15].level, soft + 3);
  harness_scope(harness, 57, 1);
  assert_false(editor->is_behind);
}

static void any_controls_give_a_finite_forecast(void** state)
{
  Harness* harness = *state;
  Random random = random_seed(8);
  for (int trial = 0; trial < 40; ++trial) {
    for (CgControl c = 0; c < CG_CONTROL_COUNT; ++c) {
      const double span = cg_controls[c].maximum - cg_controls[c].minimum;
      harness_automate(harness, c,
                       (float)(cg_controls[c].minimum + span * random_uniform(&random, -0.3, 1.3)));
    }
    play_in_editor(harness, (int)random_below(&random, CG_KEYS),
                   1 + (int)random_below(&random, 127));
    const Forecast* forecast = &harness->editor.forecast;
    assert_at_least((double)forecast->partial_count, 1);
    for (size_t k = 0; k < forecast->partial_count; ++k) {
      assert_between(forecast->partials[k].level, FORECAST_FLOOR_DB, 0);
      assert_between(forecast->partials[k].frequency, 1, 24000);
      assert_between(forecast->partials[k].t60, 0, 300);
    }
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      HARNESS_TEST(the_forecast_of_a_preset_is_what_is_heard),
      HARNESS_TEST(a_lone_strings_decay_is_exact),
      HARNESS_TEST(the_forecast_follows_the_velocity_and_then_rests),
      HARNESS_TEST(any_controls_give_a_finite_forecast),
      RESONATOR_TEST(any_controls_give_a_finite_forecast),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
