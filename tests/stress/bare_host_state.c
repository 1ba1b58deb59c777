// State as a plain list of what the plugin stored.
#include "tests/stress/bare_host_internal.h"
#include "tests/support/require.h"

#include <lv2/state/state.h>

#include <string.h>

static const LV2_Feature* const no_features[] = {NULL};

static void* copy_of(const void* bytes, size_t size)
{
  void* copy = malloc(size ? size : 1);
  require(copy);
  return memcpy(copy, bytes, size);
}

void bare_host_state_add(BareHostState* state, LV2_URID key, LV2_URID type, const void* body,
                         size_t size)
{
  require(state->count < BARE_HOST_MAX_ENTRIES);
  state->entries[state->count++] = (BareHostEntry){key, type, size, copy_of(body, size)};
}

const BareHostEntry* bare_host_state_find(const BareHostState* state, LV2_URID key)
{
  for (size_t i = 0; i < state->count; ++i) {
    if (state->entries[i].key == key) {
      return &state->entries[i];
    }
  }
  return NULL;
}

bool bare_host_states_equal(const BareHostState* a, const BareHostState* b)
{
  for (const BareHostEntry* entry = a->entries; entry < a->entries + a->count; ++entry) {
    const BareHostEntry* other = bare_host_state_find(b, entry->key);
    if (!other || other->type != entry->type || other->size != entry->size ||
        memcmp(other->body, entry->body, entry->size) != 0) {
      return false;
    }
  }
  return a->count == b->count;
}

void bare_host_state_free(BareHostState* state)
{
  while (state->count > 0) {
    free(state->entries[--state->count].body);
  }
}

static LV2_State_Status store(LV2_State_Handle state, uint32_t key, const void* body, size_t size,
                              uint32_t type, uint32_t flags)
{
  require(size > 0 && (flags & LV2_STATE_IS_POD) && !bare_host_state_find(state, key));
  bare_host_state_add(state, key, type, body, size);
  return LV2_STATE_SUCCESS;
}

static const void* retrieve(LV2_State_Handle state, uint32_t key, size_t* size, uint32_t* type,
                            uint32_t* flags)
{
  const BareHostEntry* entry = bare_host_state_find(state, key);
  if (!entry) {
    return NULL;
  }
  *size = entry->size;
  *type = entry->type;
  *flags = LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE;
  return entry->body;
}

BareHostState bare_host_save(BareHost* host)
{
  const LV2_State_Interface* interface = host->plugin->extension_data(LV2_STATE__interface);
  BareHostState state = {0};
  require(interface->save(host->instance, store, &state, 0, no_features) == LV2_STATE_SUCCESS);
  return state;
}

bool bare_host_restore(BareHost* host, const BareHostState* state)
{
  const LV2_State_Interface* interface = host->plugin->extension_data(LV2_STATE__interface);
  return interface->restore(host->instance, retrieve, (void*)state, 0, no_features) ==
         LV2_STATE_SUCCESS;
}
