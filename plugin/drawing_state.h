// The drawing's part of the state. Any thread but the audio thread, under the plugin's lock.
#pragma once

#include "plugin/plugin.h"
#include "plugin/stored.h"

void drawing_save(Plugin* plugin, Sink* sink);

// A curve that the state leaves out goes back to its default, and a bad one stays as it was.
void drawing_restore(Plugin* plugin, const SavedState* saved);
