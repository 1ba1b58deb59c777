// Finding and loading presets: the bundle's own, then those on the LV2 path.
#include "tools/host/internal.h"

#include <lv2/presets/presets.h>

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static LilvNode* read_property(LilvWorld* world, const LilvNode* subject, const char* property)
{
  LilvNode* key = lilv_new_uri(world, property);
  LilvNode* value = lilv_world_get(world, subject, key, NULL);
  lilv_node_free(key);
  return value;
}

/// The label, or the URI if it has none, for the caller to free.
static char* read_label(LilvWorld* world, const LilvNode* subject)
{
  LilvNode* label =
      lilv_node_is_uri(subject) ? read_property(world, subject, LILV_NS_RDFS "label") : NULL;
  char* text = strdup(lilv_node_as_string(label ? label : subject));
  lilv_node_free(label);
  return text;
}

static bool is_preset(LilvWorld* world, const LilvNode* subject)
{
  LilvNode* type = lilv_new_uri(world, LILV_NS_RDF "type");
  LilvNode* preset = lilv_new_uri(world, LV2_PRESETS__Preset);
  const bool found = lilv_node_is_uri(subject) && lilv_world_ask(world, subject, type, preset);
  lilv_node_free(preset);
  lilv_node_free(type);
  return found;
}

static const HostPreset* find_listed(const Host* host, const char* name,
                                     int (*compare)(const char*, const char*))
{
  for (size_t i = 0; i < host->preset_count; ++i) {
    if (!compare(host->presets[i].uri, name) || !compare(host->presets[i].label, name)) {
      return &host->presets[i];
    }
  }
  return NULL;
}

static void free_preset(HostPreset* preset)
{
  free(preset->uri);
  free(preset->label);
  free(preset->bank);
}

static void add_preset(Host* host, LilvWorld* world, const LilvNode* subject)
{
  lilv_world_load_resource(world, subject);
  LilvNode* bank = read_property(world, subject, LV2_PRESETS__bank);
  HostPreset preset = {.uri = strdup(lilv_node_as_string(subject)),
                       .label = read_label(world, subject),
                       .bank = bank ? read_label(world, bank) : strdup(""),
                       .on_path = world == host->path_world};
  lilv_node_free(bank);
  HostPreset* presets = realloc(host->presets, (host->preset_count + 1) * sizeof *presets);
  host->presets = presets ? presets : host->presets;
  if (presets && preset.uri && preset.label && preset.bank) {
    presets[host->preset_count++] = preset;
  } else {
    free_preset(&preset);
  }
}

static int compare_labels(const void* a, const void* b)
{
  return strcmp(((const HostPreset*)a)->label, ((const HostPreset*)b)->label);
}

static void add_presets(Host* host, LilvWorld* world)
{
  const size_t first = host->preset_count;
  LilvNode* applies_to = lilv_new_uri(world, LV2_CORE__appliesTo);
  LilvNode* plugin = lilv_new_uri(world, lilv_node_as_uri(lilv_plugin_get_uri(host->plugin)));
  LilvNodes* subjects = lilv_world_find_nodes(world, NULL, applies_to, plugin);
  LILV_FOREACH(nodes, i, subjects)
  {
    const LilvNode* subject = lilv_nodes_get(subjects, i);
    if (is_preset(world, subject) && !find_listed(host, lilv_node_as_uri(subject), strcmp)) {
      add_preset(host, world, subject);
    }
  }
  if (host->preset_count > first) {
    qsort(host->presets + first, host->preset_count - first, sizeof *host->presets, compare_labels);
  }
  lilv_nodes_free(subjects);
  lilv_node_free(plugin);
  lilv_node_free(applies_to);
}

const HostPreset* host_presets(Host* host, size_t* count)
{
  if (!host->presets_found) {
    host->presets_found = true;
    add_presets(host, host->world);
    // A separate world, since another copy of the plugin on the path could replace the loaded one.
    // one.
    host->path_world = host->wants_path_world ? lilv_world_new() : NULL;
    if (host->path_world) {
      lilv_world_load_all(host->path_world);
      add_presets(host, host->path_world);
    }
  }
  *count = host->preset_count;
  return host->presets;
}

const HostPreset* host_find_preset(Host* host, const char* name)
{
  size_t count = 0;
  host_presets(host, &count);
  const HostPreset* exact = find_listed(host, name, strcmp);
  return exact ? exact : find_listed(host, name, strcasecmp);
}

/// lilv treats an unreadable preset file as a preset that sets nothing.
static HostError check_file(Host* host, LilvWorld* world, const LilvNode* preset)
{
  LilvNode* file = read_property(world, preset, LILV_NS_RDFS "seeAlso");
  HostError error = NULL;
  if (file) {
    lilv_world_unload_resource(world, preset); // Only a file that is read anew is counted.
    if (lilv_world_load_resource(world, preset) < 1) {
      error = host_fail(host, "%s is missing or broken", lilv_node_as_string(file));
    }
  }
  lilv_node_free(file);
  return error;
}

HostError host_load_preset(Host* host, const char* name)
{
  const HostPreset* preset = host_find_preset(host, name);
  if (!preset) {
    return host_fail(host, "there is no preset '%s'", name);
  }
  LilvWorld* world = preset->on_path ? host->path_world : host->world;
  LilvNode* uri = lilv_new_uri(world, preset->uri);
  HostError error = preset->on_path ? check_file(host, world, uri) : NULL;
  if (!error) {
    LilvState* state = lilv_state_new_from_world(world, &host->features.map, uri);
    error = host_apply_state(host, state, preset->uri);
  }
  lilv_node_free(uri);
  return error;
}

void host_free_presets(Host* host)
{
  for (size_t i = 0; i < host->preset_count; ++i) {
    free_preset(&host->presets[i]);
  }
  free(host->presets);
  lilv_world_free(host->path_world);
}
