#include "tools/render/presets.h"

#include "tools/render/instrument.h"
#include "tools/render/report.h"

#include <lilv/lilv.h>
#include <lv2/presets/presets.h>

#include <stdio.h>
#include <string.h>
#include <strings.h>

// The LV2 path gets a world of its own. In the host's, another copy of Catgut on the path could
// take the place of the one that is loaded.
typedef struct {
  LilvWorld* world;
  LilvNodes* presets;
} UserPresets;

static bool open_user_presets(UserPresets* user)
{
  *user = (UserPresets){.world = lilv_world_new()};
  if (!user->world) {
    return report("out of memory");
  }
  lilv_world_load_all(user->world);
  LilvNode* applies_to = lilv_new_uri(user->world, LV2_CORE__appliesTo);
  LilvNode* instrument = lilv_new_uri(user->world, INSTRUMENT_URI);
  user->presets = lilv_world_find_nodes(user->world, NULL, applies_to, instrument);
  lilv_node_free(instrument);
  lilv_node_free(applies_to);
  return true;
}

static void close_user_presets(UserPresets* user)
{
  lilv_nodes_free(user->presets);
  lilv_world_free(user->world);
}

// The label, or the URI for want of one, for the caller to free. NULL if this is no preset.
static LilvNode* read_label(LilvWorld* world, const LilvNode* preset)
{
  LilvNode* type = lilv_new_uri(world, LILV_NS_RDF "type");
  LilvNode* preset_class = lilv_new_uri(world, LV2_PRESETS__Preset);
  LilvNode* key = lilv_new_uri(world, LILV_NS_RDFS "label");
  LilvNode* label = NULL;
  if (lilv_world_ask(world, preset, type, preset_class)) {
    lilv_world_load_resource(world, preset);
    label = lilv_world_get(world, preset, key, NULL);
    label = label ? label : lilv_node_duplicate(preset);
  }
  lilv_node_free(key);
  lilv_node_free(preset_class);
  lilv_node_free(type);
  return label;
}

static bool is_named(const char* uri, const char* label, const char* name)
{
  return strcasecmp(uri, name) == 0 || strcasecmp(label, name) == 0;
}

static const HostPreset* find_bundled(Host* host, const char* name)
{
  size_t count = 0;
  const HostPreset* presets = host_presets(host, &count);
  for (size_t i = 0; i < count; ++i) {
    if (is_named(presets[i].uri, presets[i].label, name)) {
      return &presets[i];
    }
  }
  return NULL;
}

static const LilvNode* find_users(const UserPresets* user, const char* name)
{
  LILV_FOREACH(nodes, i, user->presets)
  {
    const LilvNode* preset = lilv_nodes_get(user->presets, i);
    LilvNode* label = read_label(user->world, preset);
    const bool found =
        label && is_named(lilv_node_as_string(preset), lilv_node_as_string(label), name);
    lilv_node_free(label);
    if (found) {
      return preset;
    }
  }
  return NULL;
}

static LV2_URID map_uri(LV2_URID_Map_Handle host, const char* uri)
{
  return host_map(host, uri);
}

static const char* unmap_uri(LV2_URID_Unmap_Handle host, LV2_URID urid)
{
  return host_unmap(host, urid);
}

// The state crosses from one world to the other as Turtle.
static HostError restore_users(Host* host, LilvWorld* world, const LilvNode* preset)
{
  LV2_URID_Map map = {host, map_uri};
  LV2_URID_Unmap unmap = {host, unmap_uri};
  LilvState* state = lilv_state_new_from_world(world, &map, preset);
  char* turtle =
      state ? lilv_state_to_string(world, &map, &unmap, state, lilv_node_as_string(preset), NULL)
            : NULL;
  const HostError error = turtle ? host_restore_string(host, turtle) : "it cannot be read";
  lilv_free(turtle);
  lilv_state_free(state);
  return error;
}

static bool check_loaded(const char* name, HostError error)
{
  return !error || report("cannot load the preset '%s': %s", name, error);
}

bool presets_load(Host* host, const char* name)
{
  const HostPreset* bundled = find_bundled(host, name);
  if (bundled) {
    return check_loaded(name, host_load_preset(host, bundled->uri));
  }
  UserPresets user;
  if (!open_user_presets(&user)) {
    return false;
  }
  const LilvNode* preset = find_users(&user, name);
  const bool loaded = preset ? check_loaded(name, restore_users(host, user.world, preset))
                             : report("there is no preset '%s'; see --list-presets", name);
  close_user_presets(&user);
  return loaded;
}

bool presets_list(Host* host)
{
  size_t count = 0;
  const HostPreset* bundled = host_presets(host, &count);
  for (size_t i = 0; i < count; ++i) {
    printf("%s\t%s\n", bundled[i].label, bundled[i].uri);
  }
  UserPresets user;
  if (!open_user_presets(&user)) {
    return false;
  }
  LILV_FOREACH(nodes, i, user.presets)
  {
    const LilvNode* preset = lilv_nodes_get(user.presets, i);
    LilvNode* label = read_label(user.world, preset);
    if (label && !find_bundled(host, lilv_node_as_string(preset))) {
      printf("%s\t%s\n", lilv_node_as_string(label), lilv_node_as_string(preset));
    }
    lilv_node_free(label);
  }
  close_user_presets(&user);
  return true;
}
