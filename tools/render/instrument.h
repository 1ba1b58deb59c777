// Finds Catgut and sets it up as the command line asks: a resonator for --input, and otherwise
// the instrument.
#pragma once

#include "tools/host/host.h"
#include "tools/render/options.h"

// Reports its failure and returns NULL.
Host* instrument_open(const Options* options, bool has_stereo_input);

// Passes on, as warnings, what the plugin has logged while it played.
void instrument_close(Host* host);

// Each reports its failure.
bool instrument_list_controls(const Options* options);
bool instrument_list_presets(void);
