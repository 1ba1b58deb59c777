#include "learn/cores.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

typedef struct {
  LearnJob job;
  void* context;
  size_t count;
  atomic_size_t next;
  atomic_size_t workers;
  atomic_bool has_stopped;
} Queue;

static void* work(void* argument)
{
  Queue* queue = argument;
  const size_t worker = queue->workers++;
  while (!queue->has_stopped) {
    const size_t index = queue->next++;
    if (index >= queue->count) {
      break;
    }
    if (!queue->job(queue->context, index, worker)) {
      queue->has_stopped = true;
    }
  }
  return NULL;
}

bool learn_on_cores(LearnJob job, void* context, size_t count, size_t threads)
{
  Queue queue = {.job = job, .context = context, .count = count};
  const size_t wanted = threads < count ? threads : count;
  // A thread that cannot be started only makes the work take longer.
  pthread_t* helpers = wanted > 1 ? calloc(wanted - 1, sizeof *helpers) : NULL;
  size_t started = 0;
  while (helpers && started + 1 < wanted &&
         !pthread_create(&helpers[started], NULL, work, &queue)) {
    ++started;
  }
  work(&queue);
  for (size_t i = 0; i < started; ++i) {
    pthread_join(helpers[i], NULL);
  }
  free(helpers);
  return !queue.has_stopped;
}
