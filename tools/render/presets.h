// The table of presets that --list-presets prints, and which of them a name means.
#pragma once

#include "tools/host/host.h"

// Prints `plugin`, a bank, a label and a URI on each line, with tabs between. Reports its failure.
// Leaves out those that `listed` has too, unless it is NULL.
bool presets_list(Host* host, const char* plugin, Host* listed);

// A name keeps its meaning when Catgut gains a preset, so ask for the first kind before the second.
typedef enum {
  NAMES_ESTABLISHED, // The URIs and labels of the first release's presets, and of the user's
  NAMES_ADDED,       // Those of later factory presets, and every factory preset's slug
  NAMES_KIND_COUNT
} PresetNames;

// The preset of that name, or NULL. Letter case matters only between two that match.
const HostPreset* presets_find(Host* host, const char* name, PresetNames names);
