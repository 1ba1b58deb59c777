#include "plugin/stored.h"

#include <stdlib.h>
#include <string.h>

void stored_put(Sink* sink, LV2_URID key, LV2_URID type, const void* body, size_t size)
{
  const LV2_State_Status status =
      sink->store(sink->handle, key, body, size, type, LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE);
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
  stored.body = calloc(stored.size + 1, 1);
  if (stored.body) {
    memcpy(stored.body, body, stored.size);
  }
  return stored;
}
