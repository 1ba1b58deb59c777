#include "plugin/stored.h"

#include <stdlib.h>
#include <string.h>

// Carla 2.5 reads past the end of a saved chunk of under 15 bytes, so this follows a short one. It
// also follows one that ends in it already, so that taking it off once is always exact.
static const char padding[] = STORED_PADDING;
enum { PADDING_SIZE = sizeof padding - 1 };

static bool ends_in_padding(const char* bytes, size_t size)
{
  return size >= PADDING_SIZE && memcmp(bytes + size - PADDING_SIZE, padding, PADDING_SIZE) == 0;
}

static LV2_State_Status store(Sink* sink, LV2_URID key, LV2_URID type, const void* body,
                              size_t size)
{
  return sink->store(sink->handle, key, body, size, type, LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE);
}

static LV2_State_Status store_padded(Sink* sink, LV2_URID key, const void* body, size_t size)
{
  char* padded = malloc(size + PADDING_SIZE);
  if (!padded) {
    return LV2_STATE_ERR_NO_SPACE;
  }
  memcpy(padded, body, size);
  memcpy(padded + size, padding, PADDING_SIZE);
  const LV2_State_Status status =
      store(sink, key, sink->uris->atom_Chunk, padded, size + PADDING_SIZE);
  free(padded);
  return status;
}

void stored_put(Sink* sink, LV2_URID key, LV2_URID type, const void* body, size_t size)
{
  const bool needs_padding =
      type == sink->uris->atom_Chunk && (size < PADDING_SIZE || ends_in_padding(body, size));
  const LV2_State_Status status =
      needs_padding ? store_padded(sink, key, body, size) : store(sink, key, type, body, size);
  sink->status = sink->status ? sink->status : status;
}

Stored stored_get(const SavedState* saved, LV2_URID key)
{
  Stored stored = {0};
  uint32_t flags = 0;
  const void* body = saved->retrieve(saved->handle, key, &stored.size, &stored.type, &flags);
  if (!body) {
    return (Stored){0};
  }
  stored.is_present = true;
  if (saved->format != 1 && stored.type == saved->uris->atom_Chunk &&
      ends_in_padding(body, stored.size)) {
    stored.size -= PADDING_SIZE;
  }
  stored.body = calloc(stored.size + 1, 1);
  if (stored.body) {
    memcpy(stored.body, body, stored.size);
  }
  return stored;
}
