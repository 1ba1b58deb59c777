// Messages to or from a plugin's worker: a ring with one writing thread and one reading thread.
// It never allocates, and has no lock, which would hide the plugin's races from ThreadSanitizer.
#pragma once

#include <lv2/worker/worker.h>

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

enum { WORKER_QUEUE_BYTES = 1 << 18 };

/// Start with zeros.
typedef struct {
  size_t limit; // If not 0, the queue is full at this many bytes, of at most WORKER_QUEUE_BYTES.
  atomic_size_t written;
  atomic_size_t read;
  uint8_t bytes[WORKER_QUEUE_BYTES]; // Each message's size, then its body.
} WorkerQueue;

/// Serves as both schedule_work() and respond(), with a WorkerQueue as its handle.
LV2_Worker_Status worker_queue_post(void* handle, uint32_t size, const void* body);

bool worker_queue_is_empty(const WorkerQueue* queue);

/// These need a queue that is not empty. `body` must have room for the next message.
uint32_t worker_queue_next_size(const WorkerQueue* queue);
uint32_t worker_queue_take(WorkerQueue* queue, void* body);
