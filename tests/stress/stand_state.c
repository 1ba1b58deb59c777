// State as a plain list of what the plugin stored.
#include "tests/stress/stand_internal.h"
#include "tests/support/require.h"

#include <lv2/state/state.h>

#include <string.h>

static const LV2_Feature* const no_features[] = {NULL};

void stand_state_add(StandState* state, LV2_URID key, LV2_URID type, const void* body, size_t size)
{
  require(state->count < STAND_MAX_ENTRIES);
  state->entries[state->count++] = (StandEntry){key, type, size, stand_copy(body, size)};
}

const StandEntry* stand_state_find(const StandState* state, LV2_URID key)
{
  for (size_t i = 0; i < state->count; ++i) {
    if (state->entries[i].key == key) {
      return &state->entries[i];
    }
  }
  return NULL;
}

bool stand_states_equal(const StandState* a, const StandState* b)
{
  for (const StandEntry* entry = a->entries; entry < a->entries + a->count; ++entry) {
    const StandEntry* other = stand_state_find(b, entry->key);
    if (!other || other->type != entry->type || other->size != entry->size ||
        memcmp(other->body, entry->body, entry->size) != 0) {
      return false;
    }
  }
  return a->count == b->count;
}

void stand_state_free(StandState* state)
{
  while (state->count > 0) {
    free(state->entries[--state->count].body);
  }
}

static LV2_State_Status store(LV2_State_Handle state, uint32_t key, const void* body, size_t size,
                              uint32_t type, uint32_t flags)
{
  require(size > 0 && (flags & LV2_STATE_IS_POD) && !stand_state_find(state, key));
  stand_state_add(state, key, type, body, size);
  return LV2_STATE_SUCCESS;
}

static const void* retrieve(LV2_State_Handle state, uint32_t key, size_t* size, uint32_t* type,
                            uint32_t* flags)
{
  const StandEntry* entry = stand_state_find(state, key);
  if (!entry) {
    return NULL;
  }
  *size = entry->size;
  *type = entry->type;
  *flags = LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE;
  return entry->body;
}

StandState stand_save(Stand* stand)
{
  const LV2_State_Interface* interface = stand->plugin->extension_data(LV2_STATE__interface);
  StandState state = {0};
  require(interface->save(stand->instance, store, &state, 0, no_features) == LV2_STATE_SUCCESS);
  return state;
}

bool stand_restore(Stand* stand, const StandState* state)
{
  const LV2_State_Interface* interface = stand->plugin->extension_data(LV2_STATE__interface);
  return interface->restore(stand->instance, retrieve, (void*)state, 0, no_features) ==
         LV2_STATE_SUCCESS;
}
