// run() does not allocate, lock, print or make a system call.
#include "tests/support/improvise.h"
#include "tests/support/watch.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { BLOCK = 2048 };

static void do_nothing(void* argument)
{
  (void)argument;
}

/// Allocates from inside a shared library, as a plugin would.
static void allocate(void* text)
{
  static char* volatile copy;
  copy = strdup(text);
  (void)copy;
}

static void lock(void* mutex)
{
  pthread_mutex_lock(mutex);
}

static void call_the_kernel(void* argument)
{
  (void)argument;
  getppid();
}

static void skip_if_unavailable(void)
{
  if (watch(do_nothing, NULL) == WATCH_UNAVAILABLE) {
    print_message("System calls cannot be filtered here.\n");
    skip();
  }
}

static void the_watch_catches_each_offence(void** state)
{
  (void)state;
  skip_if_unavailable();
  pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
  char text[] = "text";
  assert_int_equal(watch(do_nothing, NULL), WATCH_CLEAN);
  assert_int_equal(watch(allocate, text), WATCH_ALLOCATED);
  assert_int_equal(watch(lock, &mutex), WATCH_LOCKED);
  assert_int_equal(watch(call_the_kernel, NULL), WATCH_SYSTEM_CALL);
}

static void process(void* host)
{
  host_process(host, BLOCK, NULL, NULL, NULL);
}

/// Runs each block twice, watched and then for real, so that the worker takes its turns too.
static void assert_real_time(HostConfig config, unsigned seed)
{
  skip_if_unavailable();
  Rig* rig = rig_open(config);
  Random random = random_seed(seed);
  char* turtle = NULL;
  assert_ok(host_save_string(rig->host, &turtle));
  for (int block = 0; block < 60; ++block) {
    if (block % 16 == 15) {
      assert_ok(host_restore_string(rig->host, turtle));
    }
    improvise_controls(rig, &random, 0.3);
    improvise_events(rig, &random, BLOCK, 40);
    const WatchVerdict verdict = watch(process, rig->host);
    if (verdict != WATCH_CLEAN) {
      fail_msg("run() %s in block %d", watch_describe(verdict), block);
    }
    const size_t logged = strlen(host_log(rig->host));
    process(rig->host);
    assert_string_equal(host_log(rig->host) + logged, "");
    host_work(rig->host);
  }
  free(turtle);
  rig_close(rig);
}

static void run_is_real_time_with_a_worker(void** state)
{
  (void)state;
  assert_real_time((HostConfig){0}, 1);
}

static void run_is_real_time_without_one(void** state)
{
  (void)state;
  assert_real_time((HostConfig){.no_worker = true}, 2);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_watch_catches_each_offence),
      cmocka_unit_test(run_is_real_time_with_a_worker),
      cmocka_unit_test(run_is_real_time_without_one),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
