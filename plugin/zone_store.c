#include "plugin/zone_store.h"

#include "dsp/params/zone_format.h"
#include "plugin/digest.h"

#include <stdlib.h>
#include <string.h>

static void free_with_older(HeldZones* held)
{
  while (held) {
    HeldZones* older = held->older;
    free(held->set);
    free(held);
    held = older;
  }
}

bool zone_store_init(ZoneStore* store)
{
  atomic_init(&store->offered, NULL);
  atomic_init(&store->playing, NULL);
  return !zone_store_load(store, NULL, 0, ZONES_FROM_STATE) && zone_store_collect(store);
}

void zone_store_free(ZoneStore* store)
{
  free_with_older(store->latest);
}

void zone_store_tidy(ZoneStore* store)
{
  HeldZones* playing = atomic_load(&store->playing);
  if (playing) {
    free_with_older(playing->older);
    playing->older = NULL;
  }
}

static void offer(ZoneStore* store, HeldZones* held)
{
  HeldZones* unplayed = atomic_exchange(&store->offered, held);
  held->older = unplayed ? unplayed->older : store->latest;
  store->latest = held;
  if (unplayed) {
    unplayed->older = NULL;
    free_with_older(unplayed);
  }
  zone_store_tidy(store);
}

static const char* build(ZoneStore* store, const void* bytes, size_t size, ZoneSource source)
{
  // New zones replace a resonator's open strings, which undo or a reloaded preset should not.
  const CgZoneSet* old = store->latest ? store->latest->set : NULL;
  if (source == ZONES_FROM_STATE && old && old->size == size &&
      memcmp(old->bytes, bytes, size) == 0) {
    return NULL;
  }
  const char* fault = "out of memory";
  HeldZones* held = malloc(sizeof *held);
  CgZoneSet* set = held ? cg_zone_set_new(bytes, size, &fault) : NULL;
  if (!set) {
    free(held);
    return fault;
  }
  *held = (HeldZones){.set = set, .digest = digest_of(bytes, size), .source = source};
  offer(store, held);
  return NULL;
}

// Hosts refuse or lose an empty value, so no zones are kept as a header that counts none.
const char* zone_store_load(ZoneStore* store, const void* bytes, size_t size, ZoneSource source)
{
  zone_store_tidy(store);
  if (size > 0) {
    return build(store, bytes, size, source);
  }
  CgZoneBytes none = {0};
  const char* fault = cg_zones_encode(NULL, 0, &none);
  fault = fault ? fault : build(store, none.bytes, none.size, source);
  free(none.bytes);
  return fault;
}
