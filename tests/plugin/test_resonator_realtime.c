// The resonator's run() does not allocate, lock or make a system call, whatever its input.
#include "tests/support/improvise.h"
#include "tests/support/watch.h"

enum { BLOCK = 1024 };

typedef struct {
  Host* host;
  float input[BLOCK];
} Block;

static void process(void* argument)
{
  const Block* block = argument;
  host_process(block->host, BLOCK, block->input, NULL, NULL);
}

static void run_is_real_time(void** state)
{
  Rig* rig = *state;
  Random random = random_seed(1);
  Block block = {.host = rig->host};
  for (int i = 0; i < 40; ++i) {
    for (size_t n = 0; n < BLOCK; ++n) {
      block.input[n] = (float)random_uniform(&random, -1.0, 1.0);
    }
    block.input[i] = i % 2 ? NAN : INFINITY;
    improvise_controls(rig, &random, 0.3);
    improvise_events(rig, &random, BLOCK, 20);
    const WatchVerdict verdict = watch(process, &block);
    if (verdict == WATCH_UNAVAILABLE) {
      skip();
    }
    assert_string_equal(watch_describe(verdict), watch_describe(WATCH_CLEAN));
    host_run(rig->host, BLOCK, block.input, NULL, NULL);
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {resonator_test(run_is_real_time)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
