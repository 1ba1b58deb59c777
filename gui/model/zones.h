// A set of zones as bytes. It never changes, so the editor and its history share one copy.
// Null stands for no zones, in every function here.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
  size_t holders;
  uint64_t digest; // Of the bytes, as in the plugin's messages
  size_t count;    // At least 1
  size_t size;
  uint8_t bytes[]; // As in dsp/params/zone_format.h
} Zones;

// Copies the bytes, for the caller to release. Returns null, or why not.
const char* zones_copy(Zones** zones, const void* bytes, size_t size);

// Returns `zones`, which must now be released once more.
Zones* zones_hold(Zones* zones);
void zones_release(Zones* zones);

// Whether the bytes are these zones.
bool zones_are(const Zones* zones, const void* bytes, size_t size);
