// Apart from presets.c, so that only the programs that ask for the zones are linked with them.
#include "presets/presets.h"
#include "presets/zone_files.h"

#include <string.h>

const uint8_t* preset_zones(const Preset* preset, size_t* size)
{
  for (const PresetZoneFile* file = preset_zone_files; preset->zones && file->name; ++file) {
    if (strcmp(file->name, preset->zones) == 0) {
      *size = file->size;
      return file->bytes;
    }
  }
  *size = 0;
  return NULL;
}
