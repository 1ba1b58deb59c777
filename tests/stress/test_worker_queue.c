// The queue that both hosts give to the plugin's worker.
#include "tests/support/check.h"
#include "tests/support/random.h"
#include "tools/host/worker_queue.h"

enum { LIMIT = 3000, LARGEST = 1000 };

static uint32_t invent(Random* random, uint8_t body[LARGEST])
{
  const uint32_t size = random_below(random, LARGEST + 1);
  for (uint32_t i = 0; i < size; ++i) {
    body[i] = (uint8_t)random_next(random);
  }
  return size;
}

static void messages_arrive_whole_and_in_order_until_it_is_full(void** state)
{
  (void)state;
  static WorkerQueue queue = {.limit = LIMIT};
  Random writer = random_seed(1);
  Random reader = writer;
  uint8_t body[LARGEST];
  uint8_t taken[LARGEST];
  while (queue.read < 2 * (size_t)WORKER_QUEUE_BYTES) {
    for (size_t used = 0; used <= LIMIT;) {
      Random next = writer;
      const uint32_t size = invent(&next, body);
      used += sizeof size + size;
      assert_int_equal(worker_queue_post(&queue, size, body),
                       used <= LIMIT ? LV2_WORKER_SUCCESS : LV2_WORKER_ERR_NO_SPACE);
      writer = used <= LIMIT ? next : writer;
    }
    while (!worker_queue_is_empty(&queue)) {
      const uint32_t size = invent(&reader, body);
      assert_int_equal(worker_queue_take(&queue, taken), size);
      assert_memory_equal(taken, body, size);
    }
    assert_int_equal(reader.state, writer.state);
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(messages_arrive_whole_and_in_order_until_it_is_full),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
