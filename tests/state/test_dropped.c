// A state with bad parts: the rest is kept, and the log and the editor are told.
#include "tests/state/habits.h"
#include "tests/tuning/files.h"

#include <stdio.h>
#include <string.h>

#define FORMAT(version) "<urn:catgut:format> " version " ; "
#define CURVE(property)                                                                            \
  "<" property "> [ a atom:Vector ; atom:childType atom:Float ; rdf:value"                         \
  " (\"0\"^^xsd:float \"0.5\"^^xsd:float \"0\"^^xsd:float) ] ; "
#define BYTES(key, base64) "<" key "> \"" base64 "\"^^xsd:base64Binary ; "

enum { DISPLACEMENT_PART, VELOCITY_PART, SCALE_PART, KEYMAP_PART, PART_COUNT };

static const char* const properties[PART_COUNT] = {RIG_DISPLACEMENT, RIG_VELOCITY, SCALE, KEYMAP};
static const char* const good[PART_COUNT] = {CURVE(RIG_DISPLACEMENT), CURVE(RIG_VELOCITY),
                                             "<" SCALE "> <seven.scl> ; ",
                                             "<" KEYMAP "> <low.kbm> ; "};
static const float old_curve[] = {0.0F, 1.0F, 1.0F, 0.0F};

static void open_editor(Rig* rig)
{
  run_block(rig);
  assert_ok(host_patch_get(rig->host, 0, NULL));
  run_block(rig);
}

static void assert_says(const char* text, const char* words)
{
  if (!text || !strstr(text, words)) {
    fail_msg("\"%s\" is not in \"%s\"", words, text ? text : "");
  }
}

static void set_old_values(Rig* rig)
{
  files_write("old.scl", "Old\n1\n2\n");
  files_write("old.kbm", "0\n0\n127\n60\n60\n100\n0\n");
  rig_draw(rig, RIG_DISPLACEMENT, old_curve, COUNT_OF(old_curve));
  rig_draw(rig, RIG_VELOCITY, old_curve, COUNT_OF(old_curve));
  files_send(rig, SCALE, "old.scl");
  files_load(rig, KEYMAP, "old.kbm");
}

static bool is_old(Rig* rig, int part)
{
  if (part >= SCALE_PART) {
    const char* path = notified_path(rig, properties[part]);
    assert_true(path && path[0]);
    return strncmp(path, "old.", 4) == 0;
  }
  uint32_t count = 0;
  host_notified_floats(rig->host, properties[part], &count);
  assert_in_range(count, 3, COUNT_OF(old_curve));
  return count == COUNT_OF(old_curve);
}

static void one_bad_part_costs_only_itself(void** state)
{
  static const struct {
    int part;
    const char* turtle;
    const char* cause;
  } cases[] = {
      {DISPLACEMENT_PART, "<" RIG_DISPLACEMENT "> 5 ; ", "displacement: it must be a vector"},
      {VELOCITY_PART, "<" RIG_VELOCITY "> 5 ; ", "velocity: it must be a vector"},
      {SCALE_PART, "<" SCALE "> <gone.scl> ; ", "\"gone.scl\": No such file"},
      {SCALE_PART, BYTES(SCALE "#contents", "QQpCCg=="), "scale \"Untitled\", line 2"},
      {SCALE_PART, FORMAT("2") BYTES(SCALE "#file", "AmEuc2Ns"),
       "scale: its saved file is damaged"},
      {SCALE_PART, FORMAT("2") BYTES(SCALE "#file", "AmEuc2NsAA=="),
       "\"a.scl\": the file is empty"},
      {KEYMAP_PART, "<" KEYMAP "> <broken.scl> ; ", "\"broken.scl\", line 1"},
      {KEYMAP_PART, "<" KEYMAP "> 5 ; ", "must be a path"},
      {KEYMAP_PART, "<" KEYMAP "#contents> 5 ; ", "must be a chunk, or false"},
      {KEYMAP_PART, FORMAT("2") "<" KEYMAP "#file> false ; ", "saved file must be a chunk"},
  };
  Rig* rig = *state;
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    const char* parts[PART_COUNT];
    memcpy((void*)parts, (const void*)good, sizeof parts);
    parts[cases[i].part] = cases[i].turtle;
    char turtle[1024];
    (void)snprintf(turtle, sizeof turtle, "%s%s%s%s", parts[0], parts[1], parts[2], parts[3]);
    set_old_values(rig);
    files_load_preset(rig, turtle);
    assert_says(host_log(rig->host), cases[i].cause);
    run_block(rig);
    assert_says(notified_error(rig, properties[cases[i].part]), cases[i].cause);
    open_editor(rig);
    assert_says(notified_error(rig, NULL), cases[i].cause);
    for (int part = 0; part < PART_COUNT; ++part) {
      assert_int_equal(is_old(rig, part), part == cases[i].part);
      assert_int_equal(notified_error(rig, properties[part]) != NULL, part == cases[i].part);
    }
  }
}

static void a_notice_lasts_until_its_part_is_set_again(void** state)
{
  Rig* rig = *state;
  files_load_preset(rig, "<" RIG_DISPLACEMENT "> 5 ; <" RIG_VELOCITY "> 5 ; <" SCALE "> 5");
  open_editor(rig);
  assert_says(notified_error(rig, NULL), "dropped: displacement, velocity, scale.");
  run_block(rig);
  assert_null(notified_error(rig, NULL));

  rig_draw(rig, RIG_VELOCITY, old_curve, COUNT_OF(old_curve));
  open_editor(rig);
  assert_says(notified_error(rig, NULL), "dropped: displacement, scale.");
  files_load_preset(rig, good[DISPLACEMENT_PART]);
  open_editor(rig);
  assert_says(notified_error(rig, NULL), "Part of the saved state was dropped. Refused scale");
  files_load(rig, SCALE, "seven.scl");
  files_load_preset(rig, good[DISPLACEMENT_PART]);
  open_editor(rig);
  assert_null(notified_error(rig, NULL));
}

static void a_notice_outlasts_a_second_state_and_a_full_port(void** state)
{
  Rig* rig = *state;
  const uint32_t capacity = host_notify_capacity(rig->host);
  files_load_preset(rig, "<" SCALE "> 5");
  files_load_preset(rig, good[DISPLACEMENT_PART]);
  assert_ok(host_set_notify_capacity(rig->host, 16));
  run_block(rig);
  assert_ok(host_set_notify_capacity(rig->host, capacity));
  run_block(rig);
  assert_says(notified_error(rig, SCALE), "must be a path");
}

static void an_unreadable_version_costs_no_part(void** state)
{
  // In each, the scale is "\n1\n2" and came from "a".
  static const char* const states[] = {
      FORMAT("\"two\"") CURVE(RIG_VELOCITY) BYTES(SCALE "#file", "AmEACjEKMg=="),
      FORMAT("0") CURVE(RIG_VELOCITY) BYTES(SCALE "#contents", "CjEKMg==")
          BYTES(SCALE "#origin", "YQ=="),
  };
  Rig* rig = *state;
  for (size_t i = 0; i < COUNT_OF(states); ++i) {
    set_old_values(rig);
    files_load_preset(rig, states[i]);
    open_editor(rig);
    assert_says(notified_error(rig, NULL), "format version");
    assert_false(is_old(rig, VELOCITY_PART));
    assert_string_equal(notified_path(rig, SCALE), "a");
  }
}

static void a_newer_format_is_refused_whole(void** state)
{
  Rig* rig = *state;
  set_old_values(rig);
  files_load_preset(rig, FORMAT("1000") CURVE(RIG_VELOCITY) "<" SCALE "> <seven.scl>");
  assert_says(host_log(rig->host), "newer Catgut");
  open_editor(rig);
  assert_says(notified_error(rig, NULL), "newer Catgut");
  for (int part = 0; part < PART_COUNT; ++part) {
    assert_true(is_old(rig, part));
  }
}

static void four_zero_bytes_in_format_1_are_no_file(void** state)
{
  Rig* rig = *state;
  set_old_values(rig);
  files_load_preset(rig, CURVE(RIG_VELOCITY) BYTES(SCALE "#contents", "AAAAAA=="));
  open_editor(rig);
  assert_string_equal(host_log(rig->host), "");
  assert_false(is_old(rig, VELOCITY_PART));
  assert_string_equal(notified_path(rig, SCALE), "");
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      habits_test(one_bad_part_costs_only_itself),
      habits_test(a_notice_lasts_until_its_part_is_set_again),
      habits_test(a_notice_outlasts_a_second_state_and_a_full_port),
      habits_test(an_unreadable_version_costs_no_part),
      habits_test(a_newer_format_is_refused_whole),
      habits_test(four_zero_bytes_in_format_1_are_no_file),
  };
  return cmocka_run_group_tests(tests, files_set_up, files_tear_down);
}
