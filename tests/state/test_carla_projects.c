// Carla's projects: those saved now, and those that format 1 left with the wrong types.
#include "tests/tuning/files.h"

#include <stdlib.h>
#include <string.h>

#define FORMAT "urn:catgut:format"
#define PADDING "(Catgut padding)"

static const float drawing[] = {0.0F, 0.25F, -1.0F / 3, 1.0F, 0.0F};
static const char fifths[] = "Fifths\n4\n9/8\n5/4\n4/3\n3/2\n";
static const int32_t no_file = 0;

static Rig* open_carla(void)
{
  return rig_open((HostConfig){.like_carla = true});
}

static int set_up(void** state)
{
  Rig* rig = *state = open_carla();
  rig_draw(rig, RIG_DISPLACEMENT, drawing, COUNT_OF(drawing));
  run_block(rig);
  return 0;
}

static void save(Rig* rig)
{
  char* turtle = NULL;
  assert_ok(host_save_string(rig->host, &turtle));
  free(turtle);
}

static void assert_holds(Rig* rig, const char* scale, double frequency)
{
  assert_ok(host_patch_get(rig->host, 0, NULL));
  run_block(rig);
  assert_string_equal(host_log(rig->host), "");
  uint32_t count = 0;
  const float* points = host_notified_floats(rig->host, RIG_DISPLACEMENT, &count);
  assert_int_equal(count, COUNT_OF(drawing));
  assert_memory_equal(points, drawing, sizeof drawing);
  assert_string_equal(notified_path(rig, SCALE), scale);
  assert_plays(rig, frequency);
}

// Saves the project and opens it in a new instance.
static void assert_reloads(Rig* rig, const char* scale, double frequency)
{
  Rig* reloaded = open_carla();
  assert_ok(host_copy_state(reloaded->host, rig->host));
  assert_ok(host_project_open(reloaded->host));
  assert_holds(reloaded, scale, frequency);
  rig_close(reloaded);
}

static void put(Rig* rig, const char* key, const char* type, const void* body, size_t size)
{
  assert_ok(host_project_put(rig->host, key, type, body, size));
}

// What format 1 stored, with this scale or none.
static void save_as_format_1(Rig* rig, const char* scale)
{
  struct {
    LV2_Atom_Vector_Body header;
    float points[COUNT_OF(drawing)];
  } vector = {{sizeof(float), host_map(rig->host, LV2_ATOM__Float)}, {0}};
  memcpy(vector.points, drawing, sizeof drawing);
  put(rig, FORMAT, LV2_ATOM__Int, &(int32_t){1}, sizeof(int32_t));
  put(rig, RIG_DISPLACEMENT, LV2_ATOM__Vector, &vector, sizeof vector);
  put(rig, KEYMAP "#contents", LV2_ATOM__Bool, &no_file, sizeof no_file);
  if (scale) {
    put(rig, SCALE "#contents", LV2_ATOM__Chunk, scale, strlen(scale));
    put(rig, SCALE "#origin", LV2_ATOM__Chunk, "old.scl", strlen("old.scl"));
  } else {
    put(rig, SCALE "#contents", LV2_ATOM__Bool, &no_file, sizeof no_file);
  }
}

static void a_drawing_and_a_scale_come_back(void** state)
{
  files_load(*state, SCALE, "seven.scl");
  assert_reloads(*state, "seven.scl", HZ_SCALE);
}

static void files_chosen_after_the_first_save_come_back(void** state)
{
  save(*state);
  files_load_both(*state);
  assert_reloads(*state, "seven.scl", HZ_BOTH);
}

static void files_cleared_after_the_first_save_stay_cleared(void** state)
{
  files_load_both(*state);
  save(*state);
  files_load(*state, SCALE, "");
  assert_reloads(*state, "", HZ_KEYMAP);
  files_load(*state, KEYMAP, "");
  assert_reloads(*state, "", HZ_EQUAL);
}

// The first save gives `#contents` its type, and the second its bytes.
static void every_old_project_opens_and_can_be_changed(void** state)
{
  (void)state;
  for (unsigned history = 0; history < 4; ++history) {
    const bool has_scale = history & 2U;
    Rig* rig = open_carla();
    save_as_format_1(rig, history & 1U ? fifths : NULL);
    save_as_format_1(rig, has_scale ? fifths : NULL);
    assert_ok(host_project_open(rig->host));
    assert_holds(rig, has_scale ? "old.scl" : "", has_scale ? HZ_SCALE : HZ_EQUAL);
    assert_reloads(rig, has_scale ? "old.scl" : "", has_scale ? HZ_SCALE : HZ_EQUAL);
    files_load(rig, SCALE, "");
    assert_reloads(rig, "", HZ_EQUAL);
    files_load_both(rig);
    assert_reloads(rig, "seven.scl", HZ_BOTH);
    rig_close(rig);
  }
}

static void an_old_scale_as_short_as_a_bool_is_a_scale(void** state)
{
  Rig* rig = *state;
  save_as_format_1(rig, NULL);
  save_as_format_1(rig, "\n1\n2");
  assert_ok(host_project_open(rig->host));
  assert_holds(rig, "old.scl", 16.0 * key_frequency(60));
}

// Carla loads its own preset files, and an older Catgut saves, into the keys that are there.
static void format_1_stored_over_a_newer_project_wins(void** state)
{
  Rig* rig = *state;
  files_load_both(rig);
  save(rig);
  save_as_format_1(rig, NULL);
  assert_ok(host_project_open(rig->host));
  assert_holds(rig, "", HZ_EQUAL);
}

static void stale_keys_do_not_come_back_after_a_preset(void** state)
{
  Rig* rig = *state;
  char* users_preset = NULL;
  save_as_format_1(rig, fifths);
  files_load(rig, KEYMAP, "low.kbm");
  assert_ok(host_save_string(rig->host, &users_preset));
  assert_non_null(strstr(users_preset, "scale#contents"));
  files_load_both(rig);
  assert_ok(host_restore_string(rig->host, users_preset));
  free(users_preset);
  assert_reloads(rig, "", HZ_KEYMAP);

  size_t count = 0;
  assert_ok(host_load_preset(rig->host, host_presets(rig->host, &count)->uri));
  save(rig);
  assert_ok(host_project_open(rig->host));
  run_block(rig);
  assert_string_equal(notified_path(rig, SCALE), "");
  assert_string_equal(notified_path(rig, KEYMAP), "low.kbm");
}

// Format 1 took the directive for a comment, whether or not it was well formed.
static void an_old_ableton_scale_keeps_its_pitch_until_it_is_chosen_again(void** state)
{
  static const char tuned[] = "A\n4\n9/8\n5/4\n4/3\n3/2\n! @ABL REFERENCE_PITCH 3 0 250\n";
  static const char* const scales[] = {tuned, "B\n4\n9/8\n5/4\n4/3\n3/2\n! @ABL REFERENCE_PITCH\n"};
  Rig* rig = *state;
  for (size_t i = 0; i < COUNT_OF(scales); ++i) {
    save_as_format_1(rig, scales[i]);
    assert_ok(host_project_open(rig->host));
    assert_reloads(rig, "old.scl", HZ_SCALE);
  }
  files_write("tuned.ascl", tuned);
  files_load(rig, SCALE, "tuned.ascl");
  assert_reloads(rig, "tuned.ascl", 375.0);
}

static void assert_reloads_value(Rig* rig, const char* key, const void* wanted, size_t size)
{
  Rig* reloaded = open_carla();
  assert_ok(host_copy_state(reloaded->host, rig->host));
  assert_string_equal(host_log(reloaded->host), "");
  size_t saved_size = 0;
  const void* saved = host_saved_value(reloaded->host, key, &saved_size);
  assert_int_equal(saved_size, size);
  assert_memory_equal(saved, wanted, size);
  rig_close(reloaded);
}

// Turtle would round this point to 0, so only the padded chunk can bring it back.
static void short_chunks_are_padded_and_read_exactly(void** state)
{
  Rig* rig = *state;
  const float points[] = {0.0F, 1e-12F, 0.0F};
  rig_draw(rig, RIG_VELOCITY, points, COUNT_OF(points));
  run_block(rig);
  char* turtle = NULL;
  assert_ok(host_save_string(rig->host, &turtle));
  assert_ok(host_restore_string(rig->host, turtle));
  free(turtle);
  static const char exact[] = "\0\0\0\0\xCC\xBC\x8C\x2B\0\0\0\0" PADDING;
  static const char no_zones[] = "CGZN\1\0\0\0" PADDING;
  assert_reloads_value(rig, RIG_VELOCITY "#exact", exact, sizeof exact - 1);
  assert_reloads_value(rig, RIG_ZONES, no_zones, sizeof no_zones - 1);
  assert_reloads_value(rig, SCALE "#file", "\0" PADDING, 1 + strlen(PADDING));
}

static void a_file_that_ends_like_padding_keeps_its_end(void** state)
{
  static const char saved[] = "\1old.scl\0A\n1\n2/1\n!" PADDING PADDING;
  Rig* rig = *state;
  save_as_format_1(rig, "A\n1\n2/1\n!" PADDING);
  assert_ok(host_project_open(rig->host));
  assert_reloads_value(rig, SCALE "#file", saved, sizeof saved - 1);
}

#define carla_test(test) cmocka_unit_test_setup_teardown(test, set_up, rig_tear_down)

int main(void)
{
  const struct CMUnitTest tests[] = {
      carla_test(a_drawing_and_a_scale_come_back),
      carla_test(files_chosen_after_the_first_save_come_back),
      carla_test(files_cleared_after_the_first_save_stay_cleared),
      cmocka_unit_test(every_old_project_opens_and_can_be_changed),
      carla_test(an_old_scale_as_short_as_a_bool_is_a_scale),
      carla_test(format_1_stored_over_a_newer_project_wins),
      carla_test(stale_keys_do_not_come_back_after_a_preset),
      carla_test(an_old_ableton_scale_keeps_its_pitch_until_it_is_chosen_again),
      carla_test(short_chunks_are_padded_and_read_exactly),
      carla_test(a_file_that_ends_like_padding_keeps_its_end),
  };
  return cmocka_run_group_tests(tests, files_set_up, files_tear_down);
}
