// Finds Catgut and sets it up as the command line asks.
#pragma once

#include "tools/host/host.h"
#include "tools/render/options.h"

#define INSTRUMENT_URI "urn:catgut:string"

// Reports its failure and returns NULL.
Host* instrument_open(const Options* options);

void instrument_list_controls(Host* host);
