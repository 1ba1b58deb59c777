// The zones' part of the state. Any thread but the audio thread, under the plugin's lock.
#pragma once

#include "plugin/plugin.h"
#include "plugin/stored.h"

void zones_save(Plugin* plugin, Sink* sink);

// A state without zones clears them, and bad ones leave them as they were.
void zones_restore(Plugin* plugin, const SavedState* saved);
