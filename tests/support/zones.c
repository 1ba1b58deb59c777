#include "tests/support/zones.h"

#include "tests/support/require.h"

#include <math.h>

enum { LEARNED_MODES = 232, LOWEST_KEY = 21, PIANO_KEYS = 88 };

CgZone zone_of_partial(unsigned key, unsigned velocity, size_t partial)
{
  CgZone zone;
  cg_zone_init(&zone, key, velocity);
  zone.strings[0].mode_count = partial;
  zone.strings[0].modes[partial - 1].displacement = 1.0F;
  return zone;
}

static float between(Random* random, float low, float high)
{
  return (float)random_uniform(random, low, high);
}

static void invent_modes(Random* random, CgZoneString* string, size_t count)
{
  string->mode_count = count;
  for (size_t k = 0; k < count; ++k) {
    const float size = 1.0F / (float)((k + 1) * (k + 1));
    string->modes[k].displacement = between(random, -size, size);
    string->modes[k].sweep = between(random, -size, size);
  }
}

CgZone zone_like_learned(Random* random, unsigned key, unsigned velocity, size_t modes)
{
  CgZone zone;
  cg_zone_init(&zone, key, velocity);
  zone.level = between(random, -6.0F, 0.0F);
  zone.stiffness = between(random, 0.5F, 2.0F);
  for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
    zone.knock.level[band] = between(random, 0.0F, 0.1F);
    zone.knock.t60[band] = between(random, 0.05F, 0.5F);
  }
  zone.string_count = 2;
  for (size_t s = 0; s < zone.string_count; ++s) {
    CgStringTraits* traits = &zone.strings[s].traits;
    traits->decay = between(random, 0.3F, 2.0F);
    traits->shelf = between(random, 0.0F, 2.0F);
    traits->detune = between(random, -2.0F, 2.0F);
    traits->pan = between(random, -1.0F, 1.0F);
    invent_modes(random, &zone.strings[s], modes);
  }
  return zone;
}

static float within_or_at(Random* random, float low, float high)
{
  const uint32_t choice = random_below(random, 4);
  if (choice < 2) {
    return choice ? high : low;
  }
  return fminf(low + (high - low) * powf(between(random, 0.0F, 1.0F), 4.0F), high);
}

CgZone zone_at_random(Random* random, unsigned key, unsigned velocity)
{
  CgZone zone;
  cg_zone_init(&zone, key, velocity);
  zone.level = within_or_at(random, CG_ZONE_LEAST_LEVEL, CG_ZONE_MOST_LEVEL);
  zone.stiffness = within_or_at(random, 0.0F, CG_ZONE_MOST_RATIO);
  zone.attack = within_or_at(random, 0.0F, CG_ZONE_LONGEST_ATTACK);
  for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
    zone.knock.level[band] = within_or_at(random, 0.0F, CG_KNOCK_MOST_LEVEL);
    zone.knock.t60[band] = within_or_at(random, CG_KNOCK_SHORTEST, CG_KNOCK_LONGEST);
  }
  zone.string_count = 1 + random_below(random, CG_MAX_STRINGS);
  for (size_t s = 0; s < zone.string_count; ++s) {
    CgStringTraits* traits = &zone.strings[s].traits;
    traits->decay = within_or_at(random, CG_ZONE_LEAST_DECAY, CG_ZONE_MOST_RATIO);
    traits->damping = within_or_at(random, 0.0F, CG_ZONE_MOST_RATIO);
    traits->shelf = within_or_at(random, 0.0F, CG_ZONE_MOST_RATIO);
    traits->shelf_corner = within_or_at(random, CG_ZONE_LOWEST_CORNER, CG_ZONE_HIGHEST_CORNER);
    traits->detune = within_or_at(random, -CG_ZONE_MOST_DETUNE, CG_ZONE_MOST_DETUNE);
    traits->pan = within_or_at(random, -1.0F, 1.0F);
    invent_modes(random, &zone.strings[s], (size_t)within_or_at(random, 0.0F, CG_ZONE_MODES));
  }
  return zone;
}

CgZone* zones_like_learned(uint64_t seed, size_t count)
{
  Random random = random_seed(seed);
  CgZone* zones = calloc(count + 1, sizeof *zones);
  require(zones);
  for (unsigned i = 0; i < count; ++i) {
    zones[i] = zone_like_learned(&random, LOWEST_KEY + i % PIANO_KEYS, 100 - i / PIANO_KEYS * 15,
                                 LEARNED_MODES);
  }
  return zones;
}

CgZoneBytes zones_encoded(const CgZone* zones, size_t count)
{
  CgZoneBytes encoded = {0};
  require(!cg_zones_encode(zones, count, &encoded));
  return encoded;
}

CgZoneBytes zones_encoded_like_learned(uint64_t seed, size_t count)
{
  CgZone* zones = zones_like_learned(seed, count);
  const CgZoneBytes encoded = zones_encoded(zones, count);
  free(zones);
  return encoded;
}
