// Zones as bytes, for states, presets and messages. docs/zones.md gives the layout. No bytes at all
// are no zones. Any thread but the audio thread.
#pragma once

#include "dsp/params/zone.h"

#include <stddef.h>
#include <stdint.h>

enum {
  CG_ZONES_FORMAT = 1,
  CG_ZONES_HEADER_SIZE = 8,
  CG_ZONE_MOST_BYTES = 79 + CG_MAX_STRINGS * (26 + 3 * CG_ZONE_MODES),
  CG_ZONES_MOST_BYTES = CG_ZONES_HEADER_SIZE + CG_MAX_ZONES * CG_ZONE_MOST_BYTES,
};

typedef struct {
  uint8_t* bytes; // Release them with free()
  size_t size;
} CgZoneBytes;

// The zones may come in any order. Returns null, or why nothing was written.
const char* cg_zones_encode(const CgZone* zones, size_t count, CgZoneBytes* encoded);

// Writes the bytes that come before `count` zones. A zone's own do not depend on its neighbours.
void cg_zones_put_header(uint8_t* bytes, size_t count);

// Reads one zone at a time, in order of key and then velocity.
typedef struct {
  const uint8_t* next;
  const uint8_t* end;
  size_t left;    // Zones yet to be read
  unsigned place; // The last one's key and velocity
} CgZoneReader;

// These return null, or what is wrong with the bytes. Read until `left` is 0.
const char* cg_zones_open(CgZoneReader* reader, const void* bytes, size_t size);
const char* cg_zones_read(CgZoneReader* reader, CgZone* zone);
