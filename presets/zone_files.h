// The files of presets/zones/, which embed_zones.c turns into C at build time.
#pragma once

#include <stddef.h>

typedef struct {
  const char* name; // Null after the last file
  size_t size;
  const unsigned char* bytes;
} PresetZoneFile;

extern const PresetZoneFile preset_zone_files[];
