// Saving and restoring the plugin's state.
#include "tools/host/internal.h"

#include <lv2/state/state.h>

#include <stdlib.h>
#include <string.h>

static const void* read_control(const char* symbol, void* handle, uint32_t* size, uint32_t* type)
{
  Host* host = handle;
  const HostControl* control = host_control(host, symbol);
  *size = control ? sizeof control->value : 0;
  *type = control ? host->forge.Float : 0;
  return control ? &control->value : NULL;
}

static void write_control(const char* symbol, void* handle, const void* value, uint32_t size,
                          uint32_t type)
{
  (void)size;
  Host* host = handle;
  HostControl* control = host_control(host, symbol);
  if (!control) {
    return;
  }
  if (type == host->forge.Float) {
    control->value = *(const float*)value;
  } else if (type == host->forge.Double) {
    control->value = (float)*(const double*)value;
  } else if (type == host->forge.Int || type == host->forge.Bool) {
    control->value = (float)*(const int32_t*)value;
  } else if (type == host->forge.Long) {
    control->value = (float)*(const int64_t*)value;
  }
}

static LilvState* capture(Host* host, const char* folder)
{
  return lilv_state_new_from_instance(
      host->plugin, host_state_instance(host), &host->features.map, NULL, folder, folder, folder,
      read_control, host, LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE, host->features.list);
}

HostError host_apply_state(Host* host, LilvState* state, const char* source)
{
  if (!state) {
    return host_fail(host, "cannot read a plugin state from %s", source);
  }
  lilv_state_restore(state, host_state_instance(host), write_control, host, 0, host->features.list);
  lilv_state_free(state);
  host_work(host);
  return NULL;
}

HostError host_copy_state(Host* host, Host* source)
{
  // The state holds the source's URIDs, so they must mean the same here.
  LilvState* state = capture(source, NULL);
  for (LV2_URID urid = 1; host_unmap(source, urid); ++urid) {
    if (host_map(host, host_unmap(source, urid)) != urid) {
      lilv_state_free(state);
      return host_fail(host, "the two hosts number their URIs differently");
    }
  }
  if (host->like_carla && host_project_take(host, source)) {
    lilv_state_free(state);
    return host->error;
  }
  return host_apply_state(host, state, "the other host");
}

HostError host_save_string(Host* host, char** turtle)
{
  LilvState* state = capture(host, NULL);
  char* text = state ? lilv_state_to_string(host->world, &host->features.map, &host->features.unmap,
                                            state, "urn:catgut:saved-state", NULL)
                     : NULL;
  *turtle = text ? strdup(text) : NULL;
  lilv_free(text);
  lilv_state_free(state);
  return *turtle ? NULL : host_fail(host, "cannot save the plugin's state");
}

HostError host_restore_string(Host* host, const char* turtle)
{
  return host_apply_state(
      host, lilv_state_new_from_string(host->world, &host->features.map, turtle), "the text");
}

HostError host_save_file(Host* host, const char* folder, const char* name)
{
  LilvState* state = capture(host, folder);
  const bool saved = state && !lilv_state_save(host->world, &host->features.map,
                                               &host->features.unmap, state, NULL, folder, name);
  lilv_state_free(state);
  return saved ? NULL : host_fail(host, "cannot save the plugin's state as %s/%s", folder, name);
}

HostError host_restore_file(Host* host, const char* path)
{
  return host_apply_state(
      host, lilv_state_new_from_file(host->world, &host->features.map, NULL, path), path);
}
