// The tuning's part of the state. Any thread but the audio thread, under the plugin's lock.
#pragma once

#include "plugin/plugin.h"
#include "plugin/stored.h"

void tuning_save(Plugin* plugin, Sink* sink);

// A state that mentions either file sets both, and one that mentions neither changes nothing.
// In place of a bad file, the one in force stays.
void tuning_restore(Plugin* plugin, const SavedState* saved);
