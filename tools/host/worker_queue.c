#include "tools/host/worker_queue.h"

static void copy_in(WorkerQueue* queue, size_t position, const void* from, size_t size)
{
  for (size_t i = 0; i < size; ++i) {
    queue->bytes[(position + i) % WORKER_QUEUE_BYTES] = ((const uint8_t*)from)[i];
  }
}

static void copy_out(const WorkerQueue* queue, size_t position, void* to, size_t size)
{
  for (size_t i = 0; i < size; ++i) {
    ((uint8_t*)to)[i] = queue->bytes[(position + i) % WORKER_QUEUE_BYTES];
  }
}

LV2_Worker_Status worker_queue_post(void* handle, uint32_t size, const void* body)
{
  WorkerQueue* queue = handle;
  const size_t written = queue->written;
  const size_t room = (queue->limit ? queue->limit : WORKER_QUEUE_BYTES) - (written - queue->read);
  if (room < sizeof size || size > room - sizeof size) {
    return LV2_WORKER_ERR_NO_SPACE;
  }
  copy_in(queue, written, &size, sizeof size);
  copy_in(queue, written + sizeof size, body, size);
  queue->written = written + sizeof size + size;
  return LV2_WORKER_SUCCESS;
}

bool worker_queue_is_empty(const WorkerQueue* queue)
{
  return queue->read == queue->written;
}

uint32_t worker_queue_next_size(const WorkerQueue* queue)
{
  uint32_t size = 0;
  copy_out(queue, queue->read, &size, sizeof size);
  return size;
}

uint32_t worker_queue_take(WorkerQueue* queue, void* body)
{
  const uint32_t size = worker_queue_next_size(queue);
  copy_out(queue, queue->read + sizeof size, body, size);
  queue->read += sizeof size + size;
  return size;
}
