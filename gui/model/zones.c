#include "gui/model/zones.h"

#include "dsp/params/zone_format.h"
#include "plugin/digest.h"

#include <stdlib.h>
#include <string.h>

const char* zones_copy(Zones** zones, const void* bytes, size_t size)
{
  *zones = NULL;
  CgZoneReader reader;
  const char* fault = cg_zones_open(&reader, bytes, size);
  if (fault || reader.left == 0) {
    return fault;
  }
  Zones* copy = malloc(sizeof *copy + size);
  if (!copy) {
    return "out of memory";
  }
  *copy = (Zones){1, digest_of(bytes, size), reader.left, size};
  memcpy(copy->bytes, bytes, size);
  *zones = copy;
  return NULL;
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
