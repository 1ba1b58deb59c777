// The host's side of saving and restoring. Any thread but the audio thread.
#pragma once

#include "plugin/uris.h"

#include <lv2/state/state.h>

#include <stddef.h>

enum { STORED_FLAGS = LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE };

typedef struct {
  const void* body; // Null if the state lacks the key
  size_t size;
  LV2_URID type;
} Stored;

typedef struct {
  const Uris* uris;
  LV2_State_Retrieve_Function retrieve;
  LV2_State_Handle handle;
  const LV2_Feature* const* features; // May be null
} Source;

static inline Stored fetch(const Source* source, LV2_URID key)
{
  Stored stored = {0};
  uint32_t flags = 0;
  stored.body = source->retrieve(source->handle, key, &stored.size, &stored.type, &flags);
  return stored;
}
