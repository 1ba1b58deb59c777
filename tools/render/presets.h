// The table of presets that --list-presets prints.
#pragma once

#include "tools/host/host.h"

// Prints `plugin`, a bank, a label and a URI on each line, with tabs between. Reports its failure.
// Leaves out those that `listed` has too, unless it is NULL.
bool presets_list(Host* host, const char* plugin, Host* listed);
