// Presets: first those of the loaded bundle, then those that the user keeps on the LV2 path.
#pragma once

#include "tools/host/host.h"

// `name` is a label or a URI, in any letter case. Reports its failure.
bool presets_load(Host* host, const char* name);

// Prints a label, a tab and a URI on each line.
bool presets_list(Host* host);
