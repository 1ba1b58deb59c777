// The host's side of saving and restoring. Any thread but the audio thread.
#pragma once

#include "plugin/uris.h"

#include <lv2/state/state.h>

#include <stdbool.h>
#include <stddef.h>

// Raise STATE_FORMAT when an older Catgut would misread a state: see docs/architecture.md.
enum { FORMAT_UNREADABLE = 0, STATE_FORMAT = 2 };

#define STORED_PADDING "(Catgut padding)"

typedef struct {
  const Uris* uris;
  LV2_State_Store_Function store;
  LV2_State_Handle handle;
  LV2_State_Status status; // The first failure
} Sink;

typedef struct {
  const Uris* uris;
  LV2_State_Retrieve_Function retrieve;
  LV2_State_Handle handle;
  const LV2_Feature* const* features; // May be null
  int32_t format;
  bool names_format; // If not, it counts as format 1
} SavedState;

typedef struct {
  bool is_present;
  LV2_URID type;
  size_t size;
  void* body; // For the caller to free(). Null if the key is absent or memory ran out
} Stored;

// Carla never removes a key and keeps its first type. So store every key at every save, always
// with the same type, and never with a size of 0. A short chunk is padded, and stored_get() takes
// the padding off again.
void stored_put(Sink* sink, LV2_URID key, LV2_URID type, const void* body, size_t size);

// Copies the value, since Carla frees it at the next retrieve(). A zero byte follows the copy,
// since the size that Carla gives for a path leaves out its terminator.
Stored stored_get(const SavedState* saved, LV2_URID key);
