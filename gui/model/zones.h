// A set of zones as bytes. It never changes, so the editor and its history share one copy.
// Null stands for no zones, in every function here.
#pragma once

#include "dsp/design/morph.h"
#include "dsp/params/zone.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
  int key;
  int velocity;
} ZonePlace;

typedef struct {
  ZonePlace place;
  size_t string_count;
  const uint8_t* bytes;
  size_t size;
} ZoneEntry;

typedef struct {
  size_t holders;
  uint64_t digest; // Of the bytes, as in the plugin's messages
  size_t count;    // At least 1
  size_t size;
  const uint8_t* bytes; // As in dsp/params/zone_format.h
  ZoneEntry entries[];  // In order of key and then velocity
} Zones;

// Copies the bytes, for the caller to release. Returns null, or why not.
const char* zones_copy(Zones** zones, const void* bytes, size_t size);

// Returns `zones`, which must now be released once more.
Zones* zones_hold(Zones* zones);
void zones_release(Zones* zones);

// Whether the bytes are these zones.
bool zones_are(const Zones* zones, const void* bytes, size_t size);

static inline size_t zones_count(const Zones* zones)
{
  return zones ? zones->count : 0;
}

static inline ZonePlace place_of_zone(const CgZone* zone)
{
  return (ZonePlace){(int)zone->key, (int)zone->velocity};
}

static inline bool places_match(ZonePlace a, ZonePlace b)
{
  return a.key == b.key && a.velocity == b.velocity;
}

// Null if there is none at just that place.
const ZoneEntry* zones_at(const Zones* zones, ZonePlace place);

// The zone that weighs most in a note: the nearest velocity of the nearest key.
const ZoneEntry* zones_nearest(const Zones* zones, double key, double velocity);

void zones_read(const ZoneEntry* entry, CgZone* zone);

// These make new zones for the caller to release, and return null or why not. The zones that stay
// keep their bytes. `removed` may be null, and what is added replaces any zone in its place.
const char* zones_merge(Zones** merged, const Zones* zones, const ZoneEntry* removed,
                        const Zones* added);
const char* zones_put(Zones** merged, const Zones* zones, const ZoneEntry* removed,
                      const CgZone* added);

// The zones that a note morphs from, in order. Returns how many.
size_t zones_around(const Zones* zones, ZonePlace note, ZoneEntry around[CG_MORPH_ZONES]);

// A zone that sounds as that note now does. There must be zones. Returns null, or why not.
const char* zones_morph(const Zones* zones, ZonePlace note, CgZone* zone);
