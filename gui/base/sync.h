// Getting the plugin's state. A host may lose a request or its answer, or not be running the
// plugin yet, so the editor asks until it has every part.
#pragma once

#include "gui/base/host_link.h"

#include <stdbool.h>

typedef struct {
  bool has_property[PROPERTY_COUNT];
  bool has_tuning;
  bool has_asked;
  double asked_at;
} Sync;

// Call many times a second, with a steady clock.
void sync_tick(Sync* sync, HostLink* link, double time);

// True once both curves have come. An edit sends both, so it would overwrite a missing one.
bool sync_has_drawing(const Sync* sync);
