// run() stays real-time safe while it asks for, takes up, refuses and clears tunings.
#include "tests/support/watch.h"
#include "tests/tuning/files.h"

static void process(void* host)
{
  host_process(host, 256, NULL, NULL, NULL);
}

static void changing_the_tuning_is_real_time_safe(void** state)
{
  (void)state;
  static const char* const paths[] = {"seven.scl", "broken.scl", "", "seven.scl"};
  for (int no_worker = 0; no_worker < 2; ++no_worker) {
    Rig* rig = rig_open((HostConfig){.no_worker = no_worker});
    for (size_t i = 0; i < COUNT_OF(paths); ++i) {
      rig_note_on(rig, PROBE_KEY, 100);
      files_send(rig, SCALE, paths[i]);
      const WatchVerdict verdict = watch(process, rig->host);
      if (verdict == WATCH_UNAVAILABLE) {
        skip();
      }
      assert_string_equal(watch_describe(verdict), watch_describe(WATCH_CLEAN));
      run_block(rig);
    }
    rig_close(rig);
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {cmocka_unit_test(changing_the_tuning_is_real_time_safe)};
  return cmocka_run_group_tests(tests, files_set_up, files_tear_down);
}
