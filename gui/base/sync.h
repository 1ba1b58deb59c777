// Getting the plugin's state. A host may lose a request or its answer, or not be running the
// plugin yet, so the editor asks until it has every part, and again if it misses a change.
#pragma once

#include "gui/base/host_link.h"
#include "plugin/revision.h"

#include <stdbool.h>

typedef struct {
  bool has_part[REVISION_PARTS];
  Revision heard;
  bool has_asked;
  double asked_at;
} Sync;

// Call many times a second, with a steady clock.
void sync_tick(Sync* sync, HostLink* link, double time);

// Forgets having the parts that the plugin has sent since they were last heard. Returns whether
// there were any.
bool sync_compare(Sync* sync, const Revision* sent);

// True once both curves have come. An edit sends both, so it would overwrite a missing one.
bool sync_has_drawing(const Sync* sync);
