#include "gui/model/zones.h"

#include "dsp/base/numbers.h"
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

// Adds the zones of one key that lie on each side of a velocity.
static size_t add_layers(const Zones* zones, int key, int velocity, ZoneEntry* around)
{
  const ZoneEntry* softer = NULL;
  const ZoneEntry* harder = NULL;
  for (const ZoneEntry* entry = zones->entries; entry < zones->entries + zones->count; ++entry) {
    if (entry->place.key == key) {
      softer = entry->place.velocity <= velocity ? entry : softer;
      harder = entry->place.velocity >= velocity && !harder ? entry : harder;
    }
  }
  size_t count = 0;
  if (softer) {
    around[count++] = *softer;
  }
  if (harder && harder != softer) {
    around[count++] = *harder;
  }
  return count;
}

size_t zones_around(const Zones* zones, ZonePlace note, ZoneEntry around[CG_MORPH_ZONES])
{
  int lower = -1;
  int upper = -1;
  for (size_t i = 0; i < zones_count(zones); ++i) {
    const int key = zones->entries[i].place.key;
    lower = key <= note.key ? key : lower;
    upper = key >= note.key && upper < 0 ? key : upper;
  }
  const size_t count = lower < 0 ? 0 : add_layers(zones, lower, note.velocity, around);
  return upper <= lower ? count : count + add_layers(zones, upper, note.velocity, around + count);
}

// Rounding may carry a morph of values at their limits just beyond them.
static float within(float value, float least, float most)
{
  return fminf(fmaxf(value, least), most);
}

static void morph_string(const CgMorph* morph, const CgNoteZone* note, size_t s,
                         CgZoneString* string)
{
  const CgStringTraits traits = note->traits[s];
  string->traits = (CgStringTraits){
      within(traits.decay, CG_ZONE_LEAST_DECAY, CG_ZONE_MOST_RATIO),
      within(traits.damping, 0, CG_ZONE_MOST_RATIO),
      within(traits.shelf, 0, CG_ZONE_MOST_RATIO),
      within(traits.shelf_corner, CG_ZONE_LOWEST_CORNER, CG_ZONE_HIGHEST_CORNER),
      within(traits.detune, -CG_ZONE_MOST_DETUNE, CG_ZONE_MOST_DETUNE),
      within(traits.pan, -1, 1),
  };
  CgMorphedWave wave;
  const CgHarmonics harmonics = cg_morph_harmonics(morph, s, &wave);
  string->mode_count = cg_fewer(harmonics.count, CG_ZONE_MODES);
  for (size_t k = 0; k < string->mode_count; ++k) {
    const float scale = note->rms[s] / (float)(k + 1);
    string->modes[k] = (CgMode){scale * harmonics.real[k], scale * harmonics.imaginary[k]};
  }
}

static void take_morph(const CgMorph* morph, CgZone* zone)
{
  const CgNoteZone note = cg_morph_zone(morph);
  zone->level = within(20 * log10f(note.level), CG_ZONE_LEAST_LEVEL, CG_ZONE_MOST_LEVEL);
  zone->stiffness = within(note.stiffness, 0, CG_ZONE_MOST_RATIO);
  zone->attack = within(note.attack, 0, CG_ZONE_LONGEST_ATTACK);
  const CgKnock knock = cg_morph_knock(morph);
  for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
    zone->knock.level[band] = within(knock.level[band], 0, CG_KNOCK_MOST_LEVEL);
    zone->knock.t60[band] = within(knock.t60[band], CG_KNOCK_SHORTEST, CG_KNOCK_LONGEST);
  }
  zone->string_count = note.string_count;
  for (size_t s = 0; s < note.string_count; ++s) {
    morph_string(morph, &note, s, &zone->strings[s]);
  }
}

const char* zones_morph(const Zones* zones, ZonePlace note, CgZone* zone)
{
  ZoneEntry around[CG_MORPH_ZONES];
  Zones* few = NULL;
  const char* fault = assemble(&few, around, zones_around(zones, note, around));
  CgZoneSet* set = few ? cg_zone_set_new(few->bytes, few->size, &fault) : NULL;
  cg_zone_init(zone, (unsigned)note.key, (unsigned)note.velocity);
  if (set) {
    const CgMorph morph = cg_morph_at(set, note.key, note.velocity / 127.0);
    take_morph(&morph, zone);
  }
  free(set);
  zones_release(few);
  return fault;
}
