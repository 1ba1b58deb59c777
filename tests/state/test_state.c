// Saving the state and restoring it into a new instance.
#include "tests/state/habits.h"
#include "tests/support/improvise.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef void (*Transfer)(Rig* to, Rig* from);

static Signal play_chord(Rig* rig)
{
  for (int key = 33; key < 100; key += 17) {
    rig_note_on(rig, key, key + 20);
  }
  return rig_record(rig, 0.1);
}

static void through_memory(Rig* to, Rig* from)
{
  assert_ok(host_copy_state(to->host, from->host));
}

static void through_text(Rig* to, Rig* from)
{
  char* turtle = NULL;
  assert_ok(host_save_string(from->host, &turtle));
  assert_ok(host_restore_string(to->host, turtle));
  free(turtle);
}

static void through_a_file(Rig* to, Rig* from)
{
  char folder[] = "saved state.XXXXXX";
  char path[64];
  assert_non_null(mkdtemp(folder));
  assert_ok(host_save_file(from->host, folder, "state.ttl"));
  (void)snprintf(path, sizeof path, "%s/state.ttl", folder);
  assert_ok(host_restore_file(to->host, path));
  assert_int_equal(unlink(path), 0);
  (void)snprintf(path, sizeof path, "%s/manifest.ttl", folder);
  assert_int_equal(unlink(path), 0);
  assert_int_equal(rmdir(folder), 0);
}

static void draw_randomly(Rig* rig, Random* random, const char* property, uint32_t count)
{
  float points[RIG_MAX_POINTS];
  for (uint32_t i = 0; i < count; ++i) {
    points[i] = (float)random_uniform(random, -1.0, 1.0);
  }
  rig_draw(rig, property, points, count);
}

static void assert_restores(Transfer transfer, double limit)
{
  Worst worst = {.what = "difference after restoring, of the peak", .limit = limit};
  for (unsigned seed = 0; seed < 6; ++seed) {
    Random random = random_seed(seed);
    const HostConfig config = {.no_worker = seed % 2, .no_log = seed % 2};
    Rig* saved = habits_open(config);
    Rig* restored = habits_open(config);
    improvise_controls(saved, &random, 1.0);
    rig_set(saved, "exciter", DRAWN);
    draw_randomly(saved, &random, RIG_DISPLACEMENT, RIG_MAX_POINTS >> (2 * seed));
    draw_randomly(saved, &random, RIG_VELOCITY, 3 + random_below(&random, 500));
    const Signal wanted = play_chord(saved);
    transfer(restored, saved);
    const double left = measure_difference(play_chord(restored), wanted, 1.0);
    const double right = measure_difference(restored->right, saved->right, 1.0);
    worst_note(&worst, fmax(left, right) / measure_peak(wanted), "seed %u", seed);
    rig_close(saved);
    rig_close(restored);
  }
  assert_worst(&worst);
}

static void a_copied_state_sounds_exactly_the_same(void** state)
{
  (void)state;
  assert_restores(through_memory, 0.0);
}

// Turtle keeps eight decimals, which is not always every bit of a float.
static void a_state_saved_as_turtle_sounds_the_same(void** state)
{
  (void)state;
  assert_restores(through_text, 1e-4);
  assert_restores(through_a_file, 1e-4);
}

static void a_restored_state_can_be_saved_again_before_any_run(void** state)
{
  Rig* first = *state;
  Rig* second = habits_open((HostConfig){0});
  Rig* third = habits_open((HostConfig){0});
  rig_use_pure_tones(first);
  through_memory(second, first);
  through_memory(third, second);
  assert_at_most(measure_difference(play_chord(third), play_chord(first), 1.0), 0.0);
  rig_close(second);
  rig_close(third);
}

static void a_bad_drawing_in_a_state_is_refused_with_a_message(void** state)
{
  static const char* const turtle =
      "@prefix lv2: <http://lv2plug.in/ns/lv2core#> .\n"
      "<urn:catgut:broken> a <http://lv2plug.in/ns/ext/presets#Preset> ;\n"
      "  lv2:appliesTo <" RIG_STRING "> ;\n"
      "  <http://lv2plug.in/ns/ext/state#state> [ <" RIG_DISPLACEMENT "> \"a triangle\" ] .\n";
  Rig* rig = *state;
  rig_use_pure_tones(rig);
  const Signal before = play_chord(rig);
  rig_reset(rig);
  assert_ok(host_restore_string(rig->host, turtle));
  assert_non_null(strstr(host_log(rig->host), "displacement"));
  assert_at_most(measure_difference(play_chord(rig), before, 1.0), 0.0);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_copied_state_sounds_exactly_the_same),
      cmocka_unit_test(a_state_saved_as_turtle_sounds_the_same),
      habits_test(a_restored_state_can_be_saved_again_before_any_run),
      habits_test(a_bad_drawing_in_a_state_is_refused_with_a_message),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
