#include "tools/render/presets.h"

#include "tools/render/first_release.h"
#include "tools/report/report.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char FACTORY_PREFIX[] = "urn:catgut:preset:";

typedef enum { FIRST_RELEASE, USER, LATER_RELEASE } Origin;

// NULL for a user's preset.
static const char* slug_of(const HostPreset* preset)
{
  const size_t length = sizeof FACTORY_PREFIX - 1;
  return strncmp(preset->uri, FACTORY_PREFIX, length) == 0 ? preset->uri + length : NULL;
}

static Origin origin_of(const HostPreset* preset)
{
  const char* slug = slug_of(preset);
  return !slug ? USER : is_of_first_release(slug) ? FIRST_RELEASE : LATER_RELEASE;
}

static bool is_named(const HostPreset* preset, const char* name)
{
  return strcmp(preset->uri, name) == 0 || strcmp(preset->label, name) == 0;
}

static bool is_named_in_any_case(const HostPreset* preset, const char* name)
{
  return strcasecmp(preset->uri, name) == 0 || strcasecmp(preset->label, name) == 0;
}

static bool has_slug(const HostPreset* preset, const char* name)
{
  const char* slug = slug_of(preset);
  return slug && strcasecmp(slug, name) == 0;
}

// In order of precedence.
static const struct {
  PresetNames names;
  Origin origin;
  bool (*matches)(const HostPreset* preset, const char* name);
} SEARCHES[] = {
    {NAMES_ESTABLISHED, FIRST_RELEASE, is_named},
    {NAMES_ESTABLISHED, USER, is_named},
    {NAMES_ESTABLISHED, FIRST_RELEASE, is_named_in_any_case},
    {NAMES_ESTABLISHED, USER, is_named_in_any_case},
    {NAMES_ADDED, LATER_RELEASE, is_named_in_any_case},
    {NAMES_ADDED, FIRST_RELEASE, has_slug},
    {NAMES_ADDED, LATER_RELEASE, has_slug},
};

const HostPreset* presets_find(Host* host, const char* name, PresetNames names)
{
  size_t count = 0;
  const HostPreset* presets = host_presets(host, &count);
  for (size_t s = 0; s < sizeof SEARCHES / sizeof *SEARCHES; ++s) {
    for (size_t i = 0; SEARCHES[s].names == names && i < count; ++i) {
      if (origin_of(&presets[i]) == SEARCHES[s].origin && SEARCHES[s].matches(&presets[i], name)) {
        return &presets[i];
      }
    }
  }
  return NULL;
}

static int compare_places(const void* a, const void* b)
{
  const HostPreset* first = a;
  const HostPreset* second = b;
  if (first->on_path != second->on_path) {
    return first->on_path ? 1 : -1;
  }
  const int banks = strcmp(first->bank, second->bank);
  return banks ? banks : strcmp(first->label, second->label);
}

bool presets_list(Host* host, const char* plugin, Host* listed)
{
  size_t count = 0;
  const HostPreset* presets = host_presets(host, &count);
  if (count == 0) {
    return true;
  }
  HostPreset* sorted = malloc(count * sizeof *sorted);
  if (!sorted) {
    return report("out of memory");
  }
  qsort(memcpy(sorted, presets, count * sizeof *sorted), count, sizeof *sorted, compare_places);
  for (size_t i = 0; i < count; ++i) {
    if (listed && host_find_preset(listed, sorted[i].uri)) {
      continue;
    }
    const char* fields[] = {plugin, sorted[i].bank, sorted[i].label, sorted[i].uri};
    const size_t last = sizeof fields / sizeof *fields - 1;
    for (size_t field = 0; field <= last; ++field) {
      report_text(stdout, fields[field]);
      putchar(field < last ? '\t' : '\n');
    }
  }
  free(sorted);
  return true;
}
