// Scala tunings in saved states and presets.
#include "tests/state/habits.h"
#include "tests/tuning/files.h"
#include "tools/host/internal.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char* saved(Rig* rig)
{
  char* turtle = NULL;
  assert_ok(host_save_string(rig->host, &turtle));
  return turtle;
}

static void transfer(Rig* to, Rig* from)
{
  char* turtle = saved(from);
  assert_null(strstr(turtle, "file:"));
  assert_ok(host_restore_string(to->host, turtle));
  free(turtle);
}

static void a_tuning_outlives_its_file_and_needs_no_worker(void** state)
{
  Rig* rig = *state;
  files_write("g\xF6ne.scl", "Gr\xFCn\r\n4\r\n9/8\r\n5/4\r\n4/3\r\n3/2\r\n");
  files_send(rig, SCALE, "g\xF6ne.scl");
  files_load(rig, KEYMAP, "low.kbm");
  assert_int_equal(unlink("g\xF6ne.scl"), 0);
  Rig* bare = habits_open((HostConfig){.no_worker = true, .no_log = true});
  transfer(bare, rig);
  run_block(bare);
  assert_false(notified_change(bare));
  assert_string_equal(notified_name(bare), "Grün");
  assert_string_equal(notified_path(bare, SCALE), "g\xF6ne.scl");
  assert_plays(bare, HZ_BOTH);

  files_send(bare, SCALE, "");
  run_block(bare);
  assert_true(notified_change(bare));
  assert_plays(bare, HZ_KEYMAP);
  char* both = saved(rig);
  transfer(rig, bare);
  assert_plays(rig, HZ_KEYMAP);
  assert_ok(host_restore_string(bare->host, both));
  transfer(rig, bare);
  assert_plays(rig, HZ_BOTH);
  free(both);
  rig_close(bare);
}

static void a_state_saved_without_a_tuning_is_equal_tempered(void** state)
{
  Rig* rig = *state;
  char* untuned = saved(rig);
  files_load_both(rig);
  assert_ok(host_restore_string(rig->host, untuned));
  assert_plays(rig, HZ_EQUAL);
  free(untuned);
}

static void factory_presets_keep_the_tuning_and_a_load_under_way(void** state)
{
  Rig* rig = *state;
  size_t count = 0;
  const HostPreset* presets = host_presets(rig->host, &count);
  assert_true(count > 0);
  files_send(rig, SCALE, "seven.scl");
  host_process(rig->host, 64, NULL, NULL, NULL);
  for (size_t i = 0; i < count; ++i) {
    assert_ok(host_load_preset(rig->host, presets[i].uri));
    run_block(rig);
    assert_string_equal(notified_name(rig), "Just major");
  }
}

static void a_restore_beats_an_earlier_load_but_not_a_later_one(void** state)
{
  Rig* rig = *state;
  char* untuned = saved(rig);
  files_send(rig, KEYMAP, "low.kbm");
  host_process(rig->host, 64, NULL, NULL, NULL);
  assert_ok(host_restore_string(rig->host, untuned));
  assert_plays(rig, HZ_EQUAL);
  assert_ok(host_restore_string(rig->host, untuned));
  files_load(rig, SCALE, "seven.scl");
  assert_plays(rig, HZ_SCALE);
  free(untuned);
}

static void a_preset_may_give_only_a_path(void** state)
{
  Rig* rig = *state;
  files_load(rig, KEYMAP, "low.kbm");
  files_load_preset(rig, "<" SCALE "> <seven.scl>");
  assert_plays(rig, HZ_SCALE);
  files_load_preset(rig, "<" SCALE "> <seven.scl> ; <" KEYMAP "> <low.kbm>");
  assert_plays(rig, HZ_BOTH);
  transfer(rig, rig);
  assert_plays(rig, HZ_BOTH);
}

// A state of one key, restored with no features.
typedef struct {
  LilvInstance* instance;
  LV2_URID key;
  LV2_URID type;
  const char* text;
  atomic_bool done;
  unsigned failures;
} Bare;

static const void* retrieve(LV2_State_Handle handle, uint32_t key, size_t* size, uint32_t* type,
                            uint32_t* flags)
{
  const Bare* bare = handle;
  *size = strlen(bare->text);
  *type = bare->type;
  *flags = LV2_STATE_IS_POD;
  return key == bare->key ? bare->text : NULL;
}

static void* restore_repeatedly(void* argument)
{
  Bare* bare = argument;
  const LV2_State_Interface* interface =
      lilv_instance_get_extension_data(bare->instance, LV2_STATE__interface);
  for (int i = 0; i < 500; ++i) {
    bare->failures +=
        interface->restore(lilv_instance_get_handle(bare->instance), retrieve, bare, 0, NULL) != 0;
  }
  atomic_store(&bare->done, true);
  return NULL;
}

static void restoring_with_no_features_beside_run_and_the_worker(void** state)
{
  Rig* rig = *state;
  Bare bare = {.instance = rig->host->instance,
               .key = host_map(rig->host, SCALE "#contents"),
               .type = host_map(rig->host, LV2_ATOM__Chunk),
               .text = "Fifth\n4\n1.\n2.\n3.\n3/2"};
  pthread_t thread;
  assert_int_equal(pthread_create(&thread, NULL, restore_repeatedly, &bare), 0);
  rig_note_on(rig, PROBE_KEY, 100);
  while (!atomic_load(&bare.done)) {
    files_load(rig, KEYMAP, "low.kbm");
  }
  pthread_join(thread, NULL);
  assert_int_equal(bare.failures, 0);
  files_load(rig, KEYMAP, "low.kbm");
  assert_string_equal(notified_name(rig), "Fifth");
  assert_plays(rig, HZ_BOTH);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      habits_test(a_tuning_outlives_its_file_and_needs_no_worker),
      habits_test(a_state_saved_without_a_tuning_is_equal_tempered),
      habits_test(factory_presets_keep_the_tuning_and_a_load_under_way),
      habits_test(a_restore_beats_an_earlier_load_but_not_a_later_one),
      habits_test(a_preset_may_give_only_a_path),
      habits_test(restoring_with_no_features_beside_run_and_the_worker),
  };
  return cmocka_run_group_tests(tests, files_set_up, files_tear_down);
}
