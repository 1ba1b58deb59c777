// Imitates how Carla stores state. A proxy instance sits between lilv and the plugin, and passes
// every save and restore through a store that behaves like Carla's.
#include "tools/host/internal.h"

#include <lv2/state/state.h>

#include <stdlib.h>
#include <string.h>

enum { STORE_FLAGS = LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE };

typedef struct {
  Host* host;
  LV2_State_Retrieve_Function retrieve;
  LV2_State_Handle handle;
  uint8_t* lent; // The value that was retrieved last
  size_t lent_size;
} Loan;

static const LV2_State_Interface* plugin_state(const Host* host)
{
  return lilv_instance_get_extension_data(host->instance, LV2_STATE__interface);
}

static HostEntry* find_entry(Host* host, LV2_URID key)
{
  for (size_t i = 0; i < host->project.count; ++i) {
    if (host->project.entries[i].key == key) {
      return &host->project.entries[i];
    }
  }
  return NULL;
}

// A key is never removed, and keeps its first type. An empty value is refused.
static LV2_State_Status store_in_project(LV2_State_Handle handle, uint32_t key, const void* body,
                                         size_t size, uint32_t type, uint32_t flags)
{
  (void)flags;
  Host* host = handle;
  HostProject* project = &host->project;
  HostEntry* entry = find_entry(host, key);
  if (size == 0) {
    return LV2_STATE_ERR_NO_PROPERTY;
  }
  void* copy = entry || project->count < HOST_MAX_ENTRIES ? malloc(size) : NULL;
  if (!copy) {
    return LV2_STATE_ERR_NO_SPACE;
  }
  if (!entry) {
    entry = &project->entries[project->count++];
    *entry = (HostEntry){.key = key, .type = type};
  }
  memcpy(copy, body, size);
  free(entry->body);
  entry->body = copy;
  entry->size = size;
  return LV2_STATE_SUCCESS;
}

// Carla 2.5.10 asserts, and reads past its buffer, on a saved chunk of under 15 bytes.
static LV2_State_Status store_from_plugin(LV2_State_Handle handle, uint32_t key, const void* body,
                                          size_t size, uint32_t type, uint32_t flags)
{
  const Host* host = handle;
  return host->like_carla && type == host->forge.Chunk && size < HOST_LEAST_CHUNK
             ? LV2_STATE_ERR_BAD_TYPE
             : store_in_project(handle, key, body, size, type, flags);
}

static const void* retrieve_from_project(LV2_State_Handle host, uint32_t key, size_t* size,
                                         uint32_t* type, uint32_t* flags)
{
  const HostEntry* entry = find_entry(host, key);
  *size = entry ? entry->size : 0;
  *type = entry ? entry->type : 0;
  *flags = STORE_FLAGS;
  return entry ? entry->body : NULL;
}

// The bytes are overwritten first, so that a late read shows even without a sanitizer.
static void take_back(Loan* loan)
{
  volatile uint8_t* bytes = loan->lent;
  for (size_t i = 0; bytes && i < loan->lent_size; ++i) {
    bytes[i] = 0xDD;
  }
  free(loan->lent);
  loan->lent = NULL;
}

// A value lasts only until the next call, and the size of a text leaves out its final zero.
static const void* lend(LV2_State_Handle handle, uint32_t key, size_t* size, uint32_t* type,
                        uint32_t* flags)
{
  Loan* loan = handle;
  take_back(loan);
  const void* body = loan->retrieve(loan->handle, key, size, type, flags);
  if (!body || *size == 0 || !(loan->lent = malloc(*size))) {
    return NULL;
  }
  memcpy(loan->lent, body, *size);
  loan->lent_size = *size;
  if (*type == loan->host->forge.Path || *type == loan->host->forge.String) {
    *size = strnlen(body, *size);
  }
  return loan->lent;
}

static LV2_State_Status save(LV2_Handle instance, LV2_State_Store_Function store,
                             LV2_State_Handle handle, uint32_t flags,
                             const LV2_Feature* const* features)
{
  Host* host = instance;
  LV2_State_Status status = plugin_state(host)->save(lilv_instance_get_handle(host->instance),
                                                     store_from_plugin, host, flags, features);
  for (size_t i = 0; !status && i < host->project.count; ++i) {
    const HostEntry* entry = &host->project.entries[i];
    status = store(handle, entry->key, entry->body, entry->size, entry->type, STORE_FLAGS);
  }
  return status;
}

static LV2_State_Status restore(LV2_Handle instance, LV2_State_Retrieve_Function retrieve,
                                LV2_State_Handle handle, uint32_t flags,
                                const LV2_Feature* const* features)
{
  Host* host = instance;
  Loan loan = {.host = host, .retrieve = retrieve, .handle = handle};
  const LV2_State_Status status = plugin_state(host)->restore(
      lilv_instance_get_handle(host->instance), lend, &loan, flags, features);
  take_back(&loan);
  return status;
}

static const void* extension_data(const char* uri)
{
  static const LV2_State_Interface interface = {save, restore};
  return strcmp(uri, LV2_STATE__interface) == 0 ? &interface : NULL;
}

LilvInstance* host_state_instance(Host* host)
{
  static const LV2_Descriptor descriptor = {.extension_data = extension_data};
  if (!host->like_carla || !plugin_state(host)) {
    return host->instance;
  }
  host->project.instance = (LilvInstance){.lv2_descriptor = &descriptor, .lv2_handle = host};
  return &host->project.instance;
}

HostError host_project_put(Host* host, const char* key, const char* type, const void* body,
                           size_t size)
{
  return store_in_project(host, host_map(host, key), body, size, host_map(host, type), STORE_FLAGS)
             ? host_fail(host, "cannot store <%s> in the project", key)
             : NULL;
}

HostError host_project_take(Host* host, const Host* source)
{
  for (size_t i = 0; i < source->project.count; ++i) {
    const HostEntry* entry = &source->project.entries[i];
    if (host_project_put(host, host_unmap(source, entry->key), host_unmap(source, entry->type),
                         entry->body, entry->size)) {
      return host->error;
    }
  }
  return NULL;
}

HostError host_project_open(Host* host)
{
  const bool opened =
      plugin_state(host) && !restore(host, retrieve_from_project, host, 0, host->features.list);
  host_work(host);
  return opened ? NULL : host_fail(host, "the plugin refused the project's state");
}

static bool save_to_project(Host* host)
{
  const LV2_State_Interface* state = plugin_state(host);
  return state && !state->save(lilv_instance_get_handle(host->instance), store_from_plugin, host,
                               STORE_FLAGS, host->features.list);
}

const void* host_saved_value(Host* host, const char* key, size_t* size)
{
  const HostEntry* entry = save_to_project(host) ? find_entry(host, host_map(host, key)) : NULL;
  *size = entry ? entry->size : 0;
  return entry ? entry->body : NULL;
}

HostError host_restore_with(Host* host, const char* key, const char* type, const void* body,
                            size_t size)
{
  if (!save_to_project(host)) {
    return host_fail(host, "cannot save the plugin's state");
  }
  return host_project_put(host, key, type, body, size) ? host->error : host_project_open(host);
}

void host_free_project(Host* host)
{
  for (size_t i = 0; i < host->project.count; ++i) {
    free(host->project.entries[i].body);
  }
}
