#include "gui/model/zones.h"

#include "dsp/params/zone_format.h"
#include "plugin/digest.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// The entries and the bytes are one block of memory.
static const char* assemble(Zones** result, const ZoneEntry* entries, size_t count)
{
  if (count == 0 || count > CG_MAX_ZONES) {
    return count == 0 ? NULL : "there would be more than 512 zones";
  }
  size_t size = CG_ZONES_HEADER_SIZE;
  for (size_t i = 0; i < count; ++i) {
    size += entries[i].size;
  }
  Zones* zones = malloc(sizeof *zones + count * sizeof *entries + size);
  if (!zones) {
    return "out of memory";
  }
  uint8_t* bytes = (uint8_t*)(zones->entries + count);
  cg_zones_put_header(bytes, count);
  uint8_t* at = bytes + CG_ZONES_HEADER_SIZE;
  for (size_t i = 0; i < count; ++i) {
    zones->entries[i] = entries[i];
    zones->entries[i].bytes = memcpy(at, entries[i].bytes, entries[i].size);
    at += entries[i].size;
  }
  *zones = (Zones){1, digest_of(bytes, size), count, size, bytes};
  *result = zones;
  return NULL;
}

const char* zones_copy(Zones** zones, const void* bytes, size_t size)
{
  *zones = NULL;
  ZoneEntry entries[CG_MAX_ZONES];
  size_t count = 0;
  CgZoneReader reader;
  const char* fault = cg_zones_open(&reader, bytes, size);
  while (!fault && reader.left > 0) {
    CgZone zone;
    const uint8_t* start = reader.next;
    fault = cg_zones_read(&reader, &zone);
    if (!fault) {
      entries[count++] = (ZoneEntry){place_of_zone(&zone), zone.string_count, start,
                                     (size_t)(reader.next - start)};
    }
  }
  return fault ? fault : assemble(zones, entries, count);
}

Zones* zones_hold(Zones* zones)
{
  if (zones) {
    ++zones->holders;
  }
  return zones;
}

void zones_release(Zones* zones)
{
  if (zones && --zones->holders == 0) {
    free(zones);
  }
}

bool zones_are(const Zones* zones, const void* bytes, size_t size)
{
  if (zones) {
    return zones->size == size && zones->digest == digest_of(bytes, size);
  }
  CgZoneReader reader;
  return !cg_zones_open(&reader, bytes, size) && reader.left == 0;
}

const ZoneEntry* zones_at(const Zones* zones, ZonePlace place)
{
  const ZoneEntry* nearest = zones_nearest(zones, place.key, place.velocity);
  return nearest && places_match(nearest->place, place) ? nearest : NULL;
}

const ZoneEntry* zones_nearest(const Zones* zones, double key, double velocity)
{
  const ZoneEntry* nearest = NULL;
  double least = INFINITY;
  for (size_t i = 0; i < zones_count(zones); ++i) {
    const ZonePlace place = zones->entries[i].place;
    const double distance = 1e6 * fabs(place.key - key) + fabs(place.velocity - velocity);
    if (!nearest || distance < least) {
      nearest = &zones->entries[i];
      least = distance;
    }
  }
  return nearest;
}

void zones_read(const ZoneEntry* entry, CgZone* zone)
{
  CgZoneReader reader = {.next = entry->bytes, .end = entry->bytes + entry->size, .left = 1};
  (void)cg_zones_read(&reader, zone); // It was checked when it was copied
}

static int by_place(const void* first, const void* second)
{
  const ZonePlace a = ((const ZoneEntry*)first)->place;
  const ZonePlace b = ((const ZoneEntry*)second)->place;
  return a.key != b.key ? a.key - b.key : a.velocity - b.velocity;
}

const char* zones_merge(Zones** merged, const Zones* zones, const ZoneEntry* removed,
                        const Zones* added)
{
  *merged = NULL;
  ZoneEntry entries[2 * CG_MAX_ZONES];
  size_t count = 0;
  for (size_t i = 0; i < zones_count(zones); ++i) {
    if (&zones->entries[i] != removed && !zones_at(added, zones->entries[i].place)) {
      entries[count++] = zones->entries[i];
    }
  }
  for (size_t i = 0; i < zones_count(added); ++i) {
    entries[count++] = added->entries[i];
  }
  qsort(entries, count, sizeof *entries, by_place);
  return assemble(merged, entries, count);
}

const char* zones_put(Zones** merged, const Zones* zones, const ZoneEntry* removed,
                      const CgZone* added)
{
  *merged = NULL;
  CgZoneBytes encoded = {0};
  Zones* one = NULL;
  const char* fault = cg_zones_encode(added, 1, &encoded);
  fault = fault ? fault : zones_copy(&one, encoded.bytes, encoded.size);
  fault = fault ? fault : zones_merge(merged, zones, removed, one);
  zones_release(one);
  free(encoded.bytes);
  return fault;
}
