// The tuning's part of the state. Any thread but the audio thread, under the plugin's lock.
#pragma once

#include "plugin/plugin.h"
#include "plugin/stored.h"

void tuning_save(Plugin* plugin, Sink* sink);

// A state that mentions either file sets both, and one that mentions neither changes nothing.
// If a file is bad, the current one stays.
void tuning_restore(Plugin* plugin, const SavedState* saved);
