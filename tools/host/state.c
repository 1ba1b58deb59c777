// Saving and restoring the plugin's state, and its presets.
#include "tools/host/internal.h"

#include <lv2/presets/presets.h>
#include <lv2/state/state.h>

#include <stdlib.h>
#include <string.h>
#include <strings.h>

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
      host->plugin, host->instance, &host->features.map, NULL, folder, folder, folder, read_control,
      host, LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE, host->features.list);
}

/// Applies a state and frees it. `source` names it in the error if it is NULL.
static HostError apply(Host* host, LilvState* state, const char* source)
{
  if (!state) {
    return host_fail(host, "cannot read a plugin state from %s", source);
  }
  lilv_state_restore(state, host->instance, write_control, host, 0, host->features.list);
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
  return apply(host, state, "the other host");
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
  return apply(host, lilv_state_new_from_string(host->world, &host->features.map, turtle),
               "the text");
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
  return apply(host, lilv_state_new_from_file(host->world, &host->features.map, NULL, path), path);
}

static int compare_labels(const void* a, const void* b)
{
  return strcmp(((const HostPreset*)a)->label, ((const HostPreset*)b)->label);
}

static void add_preset(Host* host, const LilvNode* preset)
{
  lilv_world_load_resource(host->world, preset);
  LilvNode* key = lilv_new_uri(host->world, LILV_NS_RDFS "label");
  LilvNode* name = lilv_world_get(host->world, preset, key, NULL);
  char* uri = strdup(lilv_node_as_string(preset));
  char* label = strdup(lilv_node_as_string(name ? name : preset));
  if (uri && label) {
    host->presets[host->preset_count++] = (HostPreset){uri, label};
  } else {
    free(uri);
    free(label);
  }
  lilv_node_free(name);
  lilv_node_free(key);
}

static void find_presets(Host* host)
{
  LilvNode* type = lilv_new_uri(host->world, LV2_PRESETS__Preset);
  LilvNodes* presets = lilv_plugin_get_related(host->plugin, type);
  host->presets = calloc(lilv_nodes_size(presets) + 1, sizeof *host->presets);
  if (host->presets) {
    LILV_FOREACH(nodes, i, presets)
    {
      add_preset(host, lilv_nodes_get(presets, i));
    }
    qsort(host->presets, host->preset_count, sizeof *host->presets, compare_labels);
  }
  lilv_nodes_free(presets);
  lilv_node_free(type);
}

const HostPreset* host_presets(Host* host, size_t* count)
{
  if (!host->presets) {
    find_presets(host);
  }
  *count = host->preset_count;
  return host->presets;
}

void host_free_presets(Host* host)
{
  for (size_t i = 0; i < host->preset_count; ++i) {
    free(host->presets[i].uri);
    free(host->presets[i].label);
  }
  free(host->presets);
}

HostError host_load_preset(Host* host, const char* name)
{
  size_t count = 0;
  const HostPreset* presets = host_presets(host, &count);
  for (size_t i = 0; i < count; ++i) {
    if (!strcmp(presets[i].uri, name) || !strcasecmp(presets[i].label, name)) {
      LilvNode* uri = lilv_new_uri(host->world, presets[i].uri);
      LilvState* state = lilv_state_new_from_world(host->world, &host->features.map, uri);
      lilv_node_free(uri);
      return apply(host, state, presets[i].uri);
    }
  }
  return host_fail(host, "there is no preset '%s'", name);
}
