// The jobs that run() hands to the host's worker.
#pragma once

#include "plugin/plugin.h"

#include <lv2/worker/worker.h>

#include <stdbool.h>

// Audio thread. These return false if there is no worker or its queue is full.
bool worker_ask_to_log(const Plugin* plugin, const Complaint* complaint);
bool worker_ask_to_load(const Plugin* plugin, FileKind kind, const char* path); // Empty for none
bool worker_ask_to_tend_zones(const Plugin* plugin);

extern const LV2_Worker_Interface worker_interface;
