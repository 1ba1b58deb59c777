// The plugin's end of the zones' messages, with no threads and no limits.
#pragma once

#include "plugin/zone_draft.h"

typedef struct {
  CgZoneBytes playing;
  bool refuses; // Every offer
  int offers;

  ZoneDraft draft;
  size_t answer_count;
  ZoneMessage answers[2 * ZONE_MOST_REQUESTED]; // For the harness to deliver
} MockZones;

// Plays a copy of these, or no zones if there are no bytes, and says so.
void mock_zones_load(MockZones* mock, const void* bytes, size_t size);
void mock_zones_receive(MockZones* mock, const ZoneMessage* message);
void mock_zones_free(MockZones* mock);
