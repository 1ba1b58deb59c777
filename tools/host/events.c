// The queue of events on their way to the control port.
#include "tools/host/internal.h"

#include <lv2/atom/util.h>
#include <lv2/midi/midi.h>

#include <stdlib.h>
#include <string.h>

static LV2_Atom_Event* event_at(const HostQueue* queue, size_t offset)
{
  return (LV2_Atom_Event*)(void*)(queue->bytes + offset);
}

static size_t event_size(uint32_t body_size)
{
  return sizeof(LV2_Atom_Event) + lv2_atom_pad_size(body_size);
}

/// The offset of the first waiting event that comes after this frame.
static size_t first_after(const HostQueue* queue, int64_t frame)
{
  if (frame >= queue->latest) {
    return queue->tail;
  }
  size_t offset = queue->head;
  while (offset < queue->tail && event_at(queue, offset)->time.frames <= frame) {
    offset += event_size(event_at(queue, offset)->body.size);
  }
  return offset;
}

HostError host_reserve_events(Host* host, size_t size)
{
  HostQueue* queue = &host->queue;
  if (queue->tail + size <= queue->capacity) {
    return NULL;
  }
  const size_t waiting = queue->tail - queue->head;
  const size_t capacity = 2 * (waiting + size);
  uint8_t* bytes = malloc(capacity);
  LV2_Atom_Sequence* events = malloc(sizeof *events + capacity);
  if (!bytes || !events) {
    free(bytes);
    free(events);
    return host_out_of_memory(host);
  }
  if (waiting) {
    memcpy(bytes, queue->bytes + queue->head, waiting);
  }
  free(queue->bytes);
  free(host->events);
  *queue = (HostQueue){bytes, 0, waiting, capacity, queue->latest};
  host->events = events;
  host_connect(host, host->control_port, events);
  return NULL;
}

HostError host_send(Host* host, uint64_t delay, LV2_URID type, const void* body, uint32_t size)
{
  const size_t total = event_size(size);
  if (host_reserve_events(host, total)) {
    return host->error;
  }
  HostQueue* queue = &host->queue;
  const int64_t frame = host->now + (int64_t)delay;
  const size_t offset = first_after(queue, frame);
  memmove(queue->bytes + offset + total, queue->bytes + offset, queue->tail - offset);
  queue->tail += total;
  queue->latest = frame > queue->latest ? frame : queue->latest;

  LV2_Atom_Event* event = memset(event_at(queue, offset), 0, total);
  event->time.frames = frame;
  event->body = (LV2_Atom){size, type};
  if (size) {
    memcpy(event + 1, body, size);
  }
  return NULL;
}

HostError host_midi(Host* host, uint64_t delay, const uint8_t* bytes, uint32_t size)
{
  return host_send(host, delay, host_map(host, LV2_MIDI__MidiEvent), bytes, size);
}

void host_take_events(Host* host, uint32_t frames)
{
  HostQueue* queue = &host->queue;
  const size_t size = first_after(queue, host->now + (frames ? frames - 1 : 0)) - queue->head;
  LV2_Atom_Sequence* events = host->events;
  *events =
      (LV2_Atom_Sequence){{(uint32_t)(sizeof events->body + size), host->forge.Sequence}, {0, 0}};
  memcpy(events + 1, queue->bytes + queue->head, size);
  queue->head += size;
  LV2_ATOM_SEQUENCE_FOREACH(events, event)
  {
    event->time.frames -= host->now;
  }
}
