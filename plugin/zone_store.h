// Owns the zones. They are built and freed off the audio thread, which only takes a pointer.
//
// The store holds the latest set, and any older one that run() may still be reading: three at
// most, and one once run() has caught up and zone_store_tidy() has been called.
#pragma once

#include "dsp/design/zone_set.h"

#include <stdatomic.h>
#include <stdbool.h>

typedef enum { ZONES_FROM_STATE, ZONES_FROM_SET, ZONES_FROM_PIECES } ZoneSource;

typedef struct HeldZones {
  CgZoneSet* set; // Its bytes are never empty: no zones are a header alone
  uint64_t digest;
  ZoneSource source;
  struct HeldZones* older; // Under the lock
} HeldZones;

typedef struct {
  _Atomic(HeldZones*) offered; // The latest, until run() takes it
  _Atomic(HeldZones*) playing;
  HeldZones* latest; // Under the lock
} ZoneStore;

// Set-up thread. The store must start as zeros. Returns false if memory ran out.
bool zone_store_init(ZoneStore* store);
void zone_store_free(ZoneStore* store);

// Under the plugin's lock. No bytes are no zones. Returns null, or why the old zones stay.
const char* zone_store_load(ZoneStore* store, const void* bytes, size_t size, ZoneSource source);

// Under the plugin's lock. Frees the sets that run() has finished with.
void zone_store_tidy(ZoneStore* store);

// The rest is for the audio thread.

static inline const HeldZones* zone_store_playing(const ZoneStore* store)
{
  return atomic_load(&store->playing);
}

// Returns whether other zones are now playing. If so, the old ones may be freed at any moment.
static inline bool zone_store_collect(ZoneStore* store)
{
  HeldZones* offered = atomic_load(&store->offered) ? atomic_exchange(&store->offered, NULL) : NULL;
  if (offered) {
    atomic_store(&store->playing, offered);
  }
  return offered != NULL;
}
