#include "dsp/params/zone_format.h"

#include "dsp/base/numbers.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MODE_STEPS = 4096, KNOCK_STEPS = 65536 };

static const uint8_t signature[4] = {'C', 'G', 'Z', 'N'};

static const char* const cut_short = "the zones are cut short";

// A code counts down from a top value in steps of equal ratio. The last code is 0.
typedef struct {
  double top;
  double steps_per_db;
  unsigned codes;
} Scale;

static const Scale mode_scale = {1.0, 32.0, MODE_STEPS};
static const Scale knock_level_scale = {CG_KNOCK_MOST_LEVEL, 256.0, KNOCK_STEPS};
static const Scale knock_time_scale = {CG_KNOCK_LONGEST, 256.0, KNOCK_STEPS};

static uint32_t code_of(const Scale* scale, double value)
{
  const double steps = value > 0.0 ? -20.0 * log10(value / scale->top) * scale->steps_per_db : 1e9;
  return (uint32_t)cg_clamp(round(steps), 0.0, scale->codes - 1.0);
}

static double value_of(const Scale* scale, uint32_t code)
{
  return code == scale->codes - 1
             ? 0.0
             : scale->top * exp(code * (-CG_NEPERS_IN_60_DB / 60.0 / scale->steps_per_db));
}

static unsigned place_of(const CgZone* zone)
{
  return zone->key << 8U | zone->velocity;
}

// Writing

static void put(uint8_t** at, uint32_t value, size_t bytes)
{
  for (size_t i = 0; i < bytes; ++i) {
    *(*at)++ = (uint8_t)(value >> (8 * i));
  }
}

static void put_float(uint8_t** at, float value)
{
  uint32_t bits = 0;
  memcpy(&bits, &value, sizeof bits);
  put(at, bits, sizeof bits);
}

static double partial_size(const CgZoneString* string, size_t index)
{
  const CgMode mode = string->modes[index];
  return ((double)index + 1.0) * hypot((double)mode.displacement, (double)mode.sweep);
}

static void put_string(uint8_t** at, const CgZoneString* string, double loudest)
{
  const CgStringTraits* traits = &string->traits;
  const float values[] = {traits->decay,        traits->damping, traits->shelf,
                          traits->shelf_corner, traits->detune,  traits->pan};
  for (size_t i = 0; i < sizeof values / sizeof *values; ++i) {
    put_float(at, values[i]);
  }
  put(at, (uint32_t)string->mode_count, 2);
  for (size_t k = 0; k < string->mode_count; ++k) {
    const CgMode mode = string->modes[k];
    const uint32_t size = code_of(&mode_scale, partial_size(string, k) / loudest);
    const double turns = atan2((double)mode.sweep, (double)mode.displacement) / (2.0 * CG_PI);
    const uint32_t phase = (uint32_t)lround((turns + 1.0) * MODE_STEPS) % MODE_STEPS;
    put(at, size + MODE_STEPS * (size == MODE_STEPS - 1 ? 0 : phase), 3);
  }
}

static void put_zone(uint8_t** at, const CgZone* zone)
{
  put(at, zone->key, 1);
  put(at, zone->velocity, 1);
  put(at, (uint32_t)zone->string_count, 1);
  put_float(at, zone->level);
  put_float(at, zone->stiffness);
  put_float(at, zone->attack);
  for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
    put(at, code_of(&knock_level_scale, zone->knock.level[band]), 2);
    put(at, code_of(&knock_time_scale, zone->knock.t60[band]), 2);
  }
  double loudest = 1e-300;
  for (size_t s = 0; s < zone->string_count; ++s) {
    for (size_t k = 0; k < zone->strings[s].mode_count; ++k) {
      loudest = cg_max(loudest, partial_size(&zone->strings[s], k));
    }
  }
  for (size_t s = 0; s < zone->string_count; ++s) {
    put_string(at, &zone->strings[s], loudest);
  }
}

static int by_place(const void* a, const void* b)
{
  return (int)place_of(*(const CgZone* const*)a) - (int)place_of(*(const CgZone* const*)b);
}

static const char* sort(const CgZone* zones, size_t count, const CgZone** sorted)
{
  for (size_t i = 0; i < count; ++i) {
    const char* fault = cg_zone_fault(&zones[i]);
    if (fault) {
      return fault;
    }
    sorted[i] = &zones[i];
  }
  qsort((void*)sorted, count, sizeof(const CgZone*), by_place);
  for (size_t i = 1; i < count; ++i) {
    if (place_of(sorted[i]) == place_of(sorted[i - 1])) {
      return "two zones have the same key and velocity";
    }
  }
  return NULL;
}

void cg_zones_put_header(uint8_t* bytes, size_t count)
{
  memcpy(bytes, signature, sizeof signature);
  uint8_t* at = bytes + sizeof signature;
  put(&at, CG_ZONES_FORMAT, 2);
  put(&at, (uint32_t)count, 2);
}

const char* cg_zones_encode(const CgZone* zones, size_t count, CgZoneBytes* encoded)
{
  const CgZone* sorted[CG_MAX_ZONES];
  const char* fault =
      count > CG_MAX_ZONES ? "there are more than 512 zones" : sort(zones, count, sorted);
  uint8_t* bytes = fault ? NULL : malloc(CG_ZONES_HEADER_SIZE + count * CG_ZONE_MOST_BYTES);
  if (!bytes) {
    return fault ? fault : "out of memory";
  }
  cg_zones_put_header(bytes, count);
  uint8_t* at = bytes + CG_ZONES_HEADER_SIZE;
  for (size_t i = 0; i < count; ++i) {
    put_zone(&at, sorted[i]);
  }
  *encoded = (CgZoneBytes){bytes, (size_t)(at - bytes)};
  return NULL;
}

// Reading. Past the end it gives zeros, and leaves `next` null.

static uint32_t take(CgZoneReader* reader, size_t bytes)
{
  if (!reader->next || (size_t)(reader->end - reader->next) < bytes) {
    reader->next = NULL;
    return 0;
  }
  uint32_t value = 0;
  for (size_t i = 0; i < bytes; ++i) {
    value |= (uint32_t)*reader->next++ << (8 * i);
  }
  return value;
}

static float take_float(CgZoneReader* reader)
{
  const uint32_t bits = take(reader, sizeof bits);
  float value = 0.0F;
  memcpy(&value, &bits, sizeof value);
  return value;
}

static void take_string(CgZoneReader* reader, CgZoneString* string)
{
  CgStringTraits* traits = &string->traits;
  float* const values[] = {&traits->decay,        &traits->damping, &traits->shelf,
                           &traits->shelf_corner, &traits->detune,  &traits->pan};
  for (size_t i = 0; i < sizeof values / sizeof *values; ++i) {
    *values[i] = take_float(reader);
  }
  string->mode_count = take(reader, 2);
  for (size_t k = 0; k < cg_fewer(string->mode_count, CG_ZONE_MODES); ++k) {
    const uint32_t codes = take(reader, 3);
    const uint32_t phase = codes / MODE_STEPS;
    const double size = value_of(&mode_scale, codes % MODE_STEPS) / ((double)k + 1.0);
    const double angle = 2.0 * CG_PI * phase / MODE_STEPS;
    string->modes[k] = (CgMode){(float)(size * cos(angle)), (float)(size * sin(angle))};
  }
}

static const char* check_end(const CgZoneReader* reader)
{
  return reader->left == 0 && reader->next != reader->end ? "bytes follow the last zone" : NULL;
}

const char* cg_zones_open(CgZoneReader* reader, const void* bytes, size_t size)
{
  *reader = (CgZoneReader){0};
  if (size == 0) {
    return NULL;
  }
  if (size < CG_ZONES_HEADER_SIZE || memcmp(bytes, signature, sizeof signature) != 0) {
    return "these bytes are not Catgut's zones";
  }
  reader->next = (const uint8_t*)bytes + sizeof signature;
  reader->end = (const uint8_t*)bytes + size;
  const uint32_t format = take(reader, 2);
  const uint32_t count = take(reader, 2);
  if (format != CG_ZONES_FORMAT) {
    return format > CG_ZONES_FORMAT ? "the zones were made by a newer Catgut"
                                    : "the zones have no format version";
  }
  if (count > CG_MAX_ZONES) {
    return "there are more than 512 zones";
  }
  reader->left = count;
  return check_end(reader);
}

const char* cg_zones_read(CgZoneReader* reader, CgZone* zone)
{
  cg_zone_init(zone, 0, 0);
  zone->key = take(reader, 1);
  zone->velocity = take(reader, 1);
  zone->string_count = take(reader, 1);
  zone->level = take_float(reader);
  zone->stiffness = take_float(reader);
  zone->attack = take_float(reader);
  for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
    zone->knock.level[band] = (float)value_of(&knock_level_scale, take(reader, 2));
    zone->knock.t60[band] = (float)value_of(&knock_time_scale, take(reader, 2));
  }
  for (size_t s = 0; s < cg_fewer(zone->string_count, CG_MAX_STRINGS); ++s) {
    take_string(reader, &zone->strings[s]);
  }
  const char* fault = reader->next ? cg_zone_fault(zone) : cut_short;
  if (!fault && place_of(zone) <= reader->place) {
    fault = "the zones are not in order of key and velocity";
  }
  reader->place = place_of(zone);
  --reader->left;
  return fault ? fault : check_end(reader);
}
