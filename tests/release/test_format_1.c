// format-1.ttl, named by $STATE, was saved by Catgut 0.1.0 and stands for every session of that
// format. It must always load whole and sound the same: never save it again or change the figures.
// format-2.ttl is that session in format 2, with a reference pitch that its keymap overrides.
#include "tests/support/rig.h"

#include <lv2/patch/patch.h>

#include <stdlib.h>
#include <unistd.h>

static const struct {
  const char* symbol;
  float value;
} controls[] = {
    {"gain", -4.5F},
    {"exciter", 2},
    {"position", 0.3F},
    {"width", 0.1F},
    {"dynamics", 0.25F},
    {"bridge", 0},
    {"decay", 7},
    {"decay_track", 0.625F},
    {"brightness", 0.75F},
    {"damping", 0.2F},
    {"release", 1.5F},
    {"pickup", 1},
    {"pickup_position", 0.07F},
    {"spread", 0.75F},
    {"voices", 12},
    {"bend_range", 7},
    {"tuning", 415},
    {"stiffness", 2},
    {"tension", 0},
    {"strings", 1},
    {"detune", 5},
    {"touch_type", 0},
    {"touch", 0.05F},
    {"touch_position", 0.37F},
    {"body_type", 2},
    {"body", 0.4F},
    {"sympathy", 0},
    {"glide", 0.5F},
    {"mpe", 0},
};

static const float displacement[] = {0, 0.1F, 0.2F, -0.1F, 1.0F / 3, 0.5F, 0.4F, 1, 0};
static const float velocity[] = {0, 2, -1, 0, 0.5F, -3, 0};

static const char* const files[][2] = {
    {"urn:catgut:scale", "gone/pentatonic.scl"},
    {"urn:catgut:keymap", "gone/white-keys.kbm"},
};

enum { PARTIALS = 5, UNMAPPED_KEY = 61 };

// At 48 kHz and velocity 100, from 0.2 to 0.7 s into the note.
static const struct {
  int key;
  struct {
    double hz, left_db, right_db, t60;
  } partials[PARTIALS];
} notes[] = {
    {38,
     {{71.613, -47.60, -57.01, 6.494},
      {143.255, -36.43, -44.73, 7.984},
      {214.958, -31.63, -38.30, 11.511},
      {286.749, -36.05, -44.74, 5.601},
      {358.654, -28.84, -36.26, 9.316}}},
    {55,
     {{188.310, -52.37, -53.60, 2.871},
      {376.746, -41.38, -42.62, 3.526},
      {565.435, -35.45, -36.33, 4.994},
      {754.491, -39.00, -39.96, 2.142},
      {944.025, -37.00, -38.58, 3.177}}},
    {76,
     {{661.265, -68.60, -61.20, 0.951},
      {1323.952, -53.97, -47.65, 0.900},
      {1989.414, -54.20, -47.60, 0.756},
      {2658.892, -74.35, -67.53, 0.340},
      {3333.459, -74.22, -67.14, 0.306}}},
};

static int restore(void** state)
{
  Rig* rig = *state = rig_open((HostConfig){0});
  assert_non_null(getenv("STATE"));
  assert_ok(host_restore_file(rig->host, getenv("STATE")));
  return 0;
}

static void check_curve(Host* host, const char* property, const float* wanted, size_t count)
{
  uint32_t found = 0;
  const float* points = host_notified_floats(host, property, &found);
  assert_int_equal(found, count);
  assert_memory_equal(points, wanted, count * sizeof *wanted);
}

static void it_loads_whole_without_its_files(void** state)
{
  Host* host = ((Rig*)*state)->host;
  for (size_t i = 0; i < COUNT_OF(controls); ++i) {
    const HostControl* control = host_control(host, controls[i].symbol);
    assert_near(control ? control->value : NAN, controls[i].value, 1e-6);
  }
  assert_ok(host_patch_get(host, 0, NULL));
  host_run(host, 64, NULL, NULL, NULL);
  check_curve(host, RIG_DISPLACEMENT, displacement, COUNT_OF(displacement));
  check_curve(host, RIG_VELOCITY, velocity, COUNT_OF(velocity));
  for (size_t i = 0; i < COUNT_OF(files); ++i) {
    const LV2_Atom* path =
        host_field(host, host_notified(host, LV2_PATCH__Set, files[i][0]), LV2_PATCH__value);
    assert_string_equal(path ? (const char*)(path + 1) : "", files[i][1]);
    assert_int_not_equal(access(files[i][1], F_OK), 0);
  }
  assert_string_equal(host_log(host), "");
}

static void it_sounds_the_same(void** state)
{
  Rig* rig = *state;
  Worst pitch = {.what = "pitch error in cents", .limit = 0.2};
  Worst level = {.what = "level error in dB", .limit = 0.25};
  Worst decay = {.what = "T60 error in percent", .limit = 2};
  for (size_t n = 0; n < COUNT_OF(notes); ++n) {
    const int key = notes[n].key;
    const Signal left = signal_slice(rig_play(rig, key, 100, 0.7), 0.2, 0.7);
    const Signal right = signal_slice(rig->right, 0.2, 0.7);
    const double spacing = notes[n].partials[0].hz;
    for (int k = 0; k < PARTIALS; ++k) {
      const double hz = notes[n].partials[k].hz;
      const Partial heard = measure_partial(left, hz, spacing);
      const double right_db = decibels(measure_partial(right, hz, spacing).amplitude);
#define NOTE(worst, error) worst_note(&(worst), fabs(error), "key %d, partial %d", key, k + 1)
      NOTE(pitch, cents(heard.frequency, hz));
      NOTE(level, decibels(heard.amplitude) - notes[n].partials[k].left_db);
      NOTE(level, right_db - notes[n].partials[k].right_db);
      NOTE(decay, 100 * (heard.t60 / notes[n].partials[k].t60 - 1));
#undef NOTE
    }
  }
  assert_worst(&pitch, &level, &decay);
  assert_true(measure_peak(rig_play(rig, UNMAPPED_KEY, 100, 0.1)) == 0);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test_setup_teardown(it_loads_whole_without_its_files, restore, rig_tear_down),
      cmocka_unit_test_setup_teardown(it_sounds_the_same, restore, rig_tear_down),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
