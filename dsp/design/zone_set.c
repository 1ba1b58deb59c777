#include "dsp/design/zone_set.h"

#include "dsp/base/prefault.h"
#include "dsp/design/spectrum.h"
#include "dsp/params/zone_format.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static float root_of(float x)
{
  return sqrtf(sqrtf(x));
}

static size_t padded(size_t modes)
{
  return (modes + CG_ZONE_MODE_CHUNK - 1) / CG_ZONE_MODE_CHUNK * CG_ZONE_MODE_CHUNK;
}

// Checks every zone, and counts them and the floats of their harmonics.
static const char* measure(const void* bytes, size_t size, size_t* zones, size_t* floats)
{
  CgZone zone;
  CgZoneReader reader;
  const char* fault = cg_zones_open(&reader, bytes, size);
  for (*zones = reader.left; !fault && reader.left > 0;) {
    fault = cg_zones_read(&reader, &zone);
    for (size_t s = 0; !fault && s < zone.string_count; ++s) {
      *floats += 3 * padded(zone.strings[s].mode_count);
    }
  }
  return fault;
}

// Fills three arrays from `floats` on, with plain amplitudes in the first. Returns the wave's
// power.
static float transform_string(CgAnalyser* analyser, const CgZoneString* string, float* floats)
{
  const CgHarmonics harmonics = cg_harmonics_of_modes(analyser, string->modes, string->mode_count);
  const size_t count = padded(harmonics.count);
  float power = 0.0F;
  for (size_t k = 0; k < harmonics.count; ++k) {
    // The root would make much of the transform's rounding, in a mode that is absent.
    const bool is_absent = string->modes[k].displacement == 0.0F && string->modes[k].sweep == 0.0F;
    const float size = is_absent ? 0.0F : hypotf(harmonics.real[k], harmonics.imaginary[k]);
    floats[k] = size;
    floats[count + k] = size > 0.0F ? harmonics.real[k] / size : 0.0F;
    floats[2 * count + k] = size > 0.0F ? harmonics.imaginary[k] / size : 0.0F;
    power += size * size / 2;
  }
  return power;
}

// Returns the end of the floats that it has used.
static float* prepare_strings(CgAnalyser* analyser, const CgZone* zone, CgPlayableZone* playable,
                              float* floats)
{
  float* amplitudes[CG_MAX_STRINGS];
  float powers[CG_MAX_STRINGS];
  float total = 0.0F;
  for (size_t s = 0; s < zone->string_count; ++s) {
    amplitudes[s] = floats;
    powers[s] = transform_string(analyser, &zone->strings[s], floats);
    total += powers[s];
    floats += 3 * padded(zone->strings[s].mode_count);
  }
  const float scale = total > 0.0F ? 1.0F / sqrtf(total) : 0.0F;
  for (size_t s = 0; s < zone->string_count; ++s) {
    const CgStringTraits* traits = &zone->strings[s].traits;
    const size_t count = padded(zone->strings[s].mode_count);
    for (size_t k = 0; k < count; ++k) {
      amplitudes[s][k] = root_of(scale * amplitudes[s][k]);
    }
    playable->strings[s] = (CgPlayableString){
        .traits = {root_of(traits->decay), root_of(traits->damping), root_of(traits->shelf),
                   root_of(traits->shelf_corner), traits->detune, traits->pan},
        .root_rms = root_of(scale * sqrtf(powers[s])),
        .count = count,
        .root = amplitudes[s],
        .cosine = amplitudes[s] + count,
        .sine = amplitudes[s] + 2 * count,
    };
  }
  return floats;
}

static CgPlayableZone all_but_strings(const CgZone* zone)
{
  CgPlayableZone playable = {
      .key = (float)zone->key,
      .velocity = (float)zone->velocity,
      .level = zone->level,
      .root_stiffness = root_of(zone->stiffness),
      .attack = zone->attack,
      .string_count = zone->string_count,
  };
  for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
    playable.root_knock.level[band] = root_of(zone->knock.level[band]);
    playable.root_knock.t60[band] = root_of(zone->knock.t60[band]);
  }
  return playable;
}

// The set, its zones, their harmonics and the bytes are one block of memory.
static CgZoneSet* build(const void* bytes, size_t size, size_t count, size_t float_count,
                        CgAnalyser* analyser)
{
  CgZoneSet* set = cg_allocate_prefaulted(sizeof *set + count * sizeof(CgPlayableZone) +
                                          float_count * sizeof(float) + size);
  if (!set) {
    return NULL;
  }
  CgPlayableZone* zones = (CgPlayableZone*)(set + 1);
  float* floats = (float*)(zones + count);
  uint8_t* copy = (uint8_t*)(floats + float_count);
  *set = (CgZoneSet){.bytes = size ? memcpy(copy, bytes, size) : copy,
                     .size = size,
                     .count = count,
                     .zones = zones};
  CgZoneReader reader;
  (void)cg_zones_open(&reader, bytes, size);
  for (size_t i = 0; i < count; ++i) {
    CgZone zone;
    (void)cg_zones_read(&reader, &zone);
    zones[i] = all_but_strings(&zone);
    floats = prepare_strings(analyser, &zone, &zones[i], floats);
    for (size_t key = zone.key + 1; key <= CG_KEYS; ++key) {
      ++set->first[key];
    }
  }
  return set;
}

CgZoneSet* cg_zone_set_new(const void* bytes, size_t size, const char** fault)
{
  size_t count = 0;
  size_t floats = 0;
  *fault = measure(bytes, size, &count, &floats);
  if (*fault) {
    return NULL;
  }
  CgAnalyser* analyser = count > 0 ? malloc(sizeof *analyser) : NULL;
  if (analyser) {
    cg_analyser_init(analyser, CG_ZONE_GRID);
  }
  CgZoneSet* set = analyser || count == 0 ? build(bytes, size, count, floats, analyser) : NULL;
  *fault = set ? NULL : "out of memory";
  free(analyser);
  return set;
}
