#include "plugin/zone_state.h"

#include "plugin/report.h"

#include <stdlib.h>

void zones_save(Plugin* plugin, Sink* sink)
{
  zone_store_tidy(&plugin->zones.store);
  const CgZoneSet* set = plugin->zones.store.latest->set;
  stored_put(sink, plugin->uris.property[PROPERTY_ZONES], plugin->uris.atom_Chunk, set->bytes,
             set->size);
}

// Zones in a state that says it is of format 1 are stale: Carla kept them while an older Catgut
// saved the rest. A preset that names no format means the zones that it has.
static Stored find_zones(const Uris* uris, const SavedState* saved)
{
  const bool is_stale = saved->format == 1 && saved->names_format;
  return is_stale ? (Stored){0} : stored_get(saved, uris->property[PROPERTY_ZONES]);
}

void zones_restore(Plugin* plugin, const SavedState* saved)
{
  const Uris* uris = &plugin->uris;
  const Stored stored = find_zones(uris, saved);
  const char* fault = NULL;
  if (stored.is_present && stored.type != uris->atom_Chunk) {
    fault = "they must be a chunk";
  } else if (stored.is_present && !stored.body) {
    fault = "out of memory";
  } else {
    fault = zone_store_load(&plugin->zones.store, stored.body, stored.size, ZONES_FROM_STATE);
  }
  free(stored.body);
  if (!fault) { // An edit that is still on its way was made to the zones that have just gone.
    zone_inbox_discard(&plugin->zones.inbox);
  }
  const Complaint complaint = complaint_about_property(uris, PROPERTY_ZONES, fault ? fault : "");
  report_restored(plugin, PROPERTY_ZONES, fault ? &complaint : NULL);
}
