// Scala files, from a patch:Set to the sound.
#include "tests/tuning/files.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static void files_take_effect_in_either_order_and_clear(void** state)
{
  Rig* rig = *state;
  files_load(rig, SCALE, "seven.scl");
  assert_plays(rig, HZ_SCALE);
  files_load(rig, KEYMAP, "low.kbm");
  assert_plays(rig, HZ_BOTH);
  files_load(rig, SCALE, "");
  assert_plays(rig, HZ_KEYMAP);
  files_load(rig, SCALE, "seven.scl");
  assert_plays(rig, HZ_BOTH);
  assert_at_most(measure_peak(rig_play(rig, 101, 100, 0.05)), 0.0);
  files_send(rig, SCALE, "");
  files_load(rig, KEYMAP, "");
  assert_plays(rig, HZ_EQUAL);
}

static void messages_in_one_block_act_in_order(void** state)
{
  Rig* rig = *state;
  files_send(rig, SCALE, "");
  files_load_both(rig);
  assert_plays(rig, HZ_BOTH);
  files_send(rig, SCALE, "seven.scl");
  files_load(rig, SCALE, "");
  assert_plays(rig, HZ_KEYMAP);
}

static void the_resonator_is_tuned_too(void** state)
{
  Rig* rig = *state;
  files_load_both(rig);
  rig_note_on(rig, PROBE_KEY, 100);
  Random random = random_seed(1);
  rig_feed(rig, rig_noise(rig, &random, 0.5, 0.05));
  assert_near(cents(rig_listen(rig, HZ_BOTH).frequency, HZ_BOTH), 0.0, 0.2);
}

static void the_editor_is_told_the_paths_name_and_pitches(void** state)
{
  Rig* rig = *state;
  files_load(rig, KEYMAP, "./low.kbm");
  assert_true(notified_change(rig));
  assert_string_equal(notified_name(rig), "low.kbm");
  files_write("f\xFCr.scl", "!\n\n1\n3/2\n");
  files_load(rig, SCALE, "./f\xFCr.scl");
  assert_string_equal(notified_name(rig), "für.scl");
  files_load(rig, SCALE, "seven.scl");

  assert_ok(host_patch_get(rig->host, 0, SCALE));
  run_block(rig);
  assert_false(notified_change(rig));
  assert_string_equal(notified_path(rig, SCALE), "seven.scl");
  assert_string_equal(notified_name(rig), "Just major");
  const LV2_Atom* pitches =
      host_field(rig->host, host_notified(rig->host, "urn:catgut:Tuning", NULL), LV2_PATCH__value);
  assert_near(key_frequency(((const double*)(pitches + 1))[PROBE_KEY]), HZ_BOTH, 1e-9);

  files_send(rig, SCALE, "");
  files_load(rig, KEYMAP, "");
  assert_true(notified_change(rig));
  assert_string_equal(notified_path(rig, KEYMAP), "");
  assert_string_equal(notified_name(rig), "");
}

static void a_bad_file_is_named_and_the_old_tuning_stays(void** state)
{
  static const char* const cases[][2] = {
      {"broken.scl", "\"broken.scl\", line 4: degree 2 of 2 must be"},
      {"missing%s.scl", "\"missing%s.scl\": No such file"},
      {"pipe.scl", "\"pipe.scl\": it is not a regular file"},
      {"./", "\"./\": it is not a regular file"},
      {"huge.scl", "\"huge.scl\": the file is over 1 MiB"},
      {"many.scl", "\"many.scl\", line 2: the number of degrees"},
      {"empty.scl", "\"empty.scl\": the file is empty"},
  };
  Rig* rig = *state;
  assert_int_equal(mkfifo("pipe.scl", 0600), 0);
  files_write("huge.scl", "Huge\n1\n2\n");
  assert_int_equal(truncate("huge.scl", (1 << 20) + 1), 0);
  files_write("many.scl", "Many\n4097\n");
  files_write("empty.scl", "");
  files_load_both(rig);
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    files_load(rig, SCALE, cases[i][0]);
    assert_non_null(strstr(notified_error(rig, SCALE), cases[i][1]));
    assert_non_null(strstr(host_log(rig->host), cases[i][1]));
    assert_string_equal(notified_path(rig, SCALE), "seven.scl");
    assert_false(notified_change(rig));
  }
  assert_plays(rig, HZ_BOTH);
}

static void a_value_that_is_no_path_is_refused(void** state)
{
  Rig* rig = *state;
  static char long_path[5000];
  memset(long_path, 'a', sizeof long_path - 1);
  files_send(rig, SCALE, long_path);
  assert_ok(
      host_patch_set(rig->host, 0, KEYMAP, host_map(rig->host, LV2_ATOM__Path), "low.kbm", 7));
  run_block(rig);
  assert_non_null(strstr(notified_error(rig, SCALE), "too long"));
  assert_non_null(strstr(notified_error(rig, KEYMAP), "must be a path"));
}

static void with_no_worker_a_path_is_refused_and_the_plugin_plays(void** state)
{
  (void)state;
  Rig* rig = rig_open((HostConfig){.no_worker = true});
  const Signal before = rig_play(rig, PROBE_KEY, 100, 0.1);
  files_send(rig, SCALE, "seven.scl");
  run_block(rig);
  assert_non_null(strstr(notified_error(rig, SCALE), "no worker"));
  assert_at_most(measure_difference(rig_play(rig, PROBE_KEY, 100, 0.1), before, 1.0), 0.0);
  assert_non_null(strstr(host_log(rig->host), "no worker"));
  rig_close(rig);
}

static void a_full_notify_buffer_loses_nothing(void** state)
{
  Rig* rig = *state;
  assert_ok(host_set_notify_capacity(rig->host, 16));
  files_load_both(rig);
  files_load(rig, SCALE, "broken.scl");
  int seen[5] = {0};
  for (uint32_t capacity = 16; capacity < 1400; capacity += 8) {
    assert_ok(host_set_notify_capacity(rig->host, capacity));
    run_block(rig);
    seen[0] += notified_change(rig);
    seen[1] += notified_error(rig, SCALE) && strstr(notified_error(rig, SCALE), "\"%s%n\"");
    seen[2] += notified_path(rig, SCALE) && !strcmp(notified_path(rig, SCALE), "seven.scl");
    seen[3] += notified_path(rig, KEYMAP) && !strcmp(notified_path(rig, KEYMAP), "low.kbm");
    seen[4] += notified_name(rig) && !strcmp(notified_name(rig), "Just major");
  }
  assert_memory_equal(seen, ((int[]){1, 1, 1, 1, 1}), sizeof seen);
}

static void absurd_pitches_sound_finite(void** state)
{
  Rig* rig = *state;
  files_write("absurd.scl", "Absurd\n2\n1/99999999999999999999999\n99999999999999999999.\n");
  files_load(rig, SCALE, "absurd.scl");
  assert_string_equal(notified_name(rig), "Absurd");
  for (int exciter = PLUCK; exciter <= BOW; ++exciter) {
    rig_set(rig, "exciter", exciter);
    for (int key = 0; key < 128; key += 21) {
      rig_note_on(rig, key, 127);
    }
    assert_between(measure_peak(rig_record(rig, 0.2)), 1e-6, 8.0);
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      rig_test(files_take_effect_in_either_order_and_clear),
      rig_test(messages_in_one_block_act_in_order),
      resonator_test(the_resonator_is_tuned_too),
      rig_test(the_editor_is_told_the_paths_name_and_pitches),
      rig_test(a_bad_file_is_named_and_the_old_tuning_stays),
      rig_test(a_value_that_is_no_path_is_refused),
      cmocka_unit_test(with_no_worker_a_path_is_refused_and_the_plugin_plays),
      rig_test(a_full_notify_buffer_loses_nothing),
      rig_test(absurd_pitches_sound_finite),
  };
  return cmocka_run_group_tests(tests, files_set_up, files_tear_down);
}
