#include "learn/join.h"

#include "dsp/base/numbers.h"
#include "learn/fit/controls.h"
#include "learn/start.h"

#include <stdlib.h>

// dB against a factory preset. Neighbours below this are silent, and no guide.
static const double faintest = -60.0;

CgSettings learn_join_controls(const LearnNeighbours* neighbours, const CgSettings* fitted,
                               CgZone* zones, size_t count)
{
  CgSettings settings = neighbours->settings;
  static const CgControl own[] = {CG_EXCITER, CG_GAIN, CG_VARIATION, CG_ENABLED};
  for (size_t i = 0; i < sizeof own / sizeof *own; ++i) {
    settings.value[own[i]] = fitted->value[own[i]];
  }
  for (size_t i = 0; i < count; ++i) {
    learn_rebase(&zones[i], fitted, &settings);
  }
  return settings;
}

const char* learn_join_levels(LearnAudition* audition, const LearnNeighbours* neighbours,
                              const CgSettings* settings, CgZone* zones, size_t count)
{
  CgZoneBytes bytes = {0};
  const char* fault = cg_zones_encode(zones, count, &bytes);
  CgZoneSet* new = fault ? NULL : cg_zone_set_new(bytes.bytes, bytes.size, &fault);
  CgZoneSet* old =
      new ? cg_zone_set_new(neighbours->zones.bytes, neighbours->zones.size, &fault) : NULL;
  for (size_t i = 0; old && i < count; ++i) {
    CgZone* zone = &zones[i];
    const double wanted =
        learn_hear_start(audition, settings, old, zone->key, zone->velocity).loudness;
    const double heard =
        learn_hear_start(audition, settings, new, zone->key, zone->velocity).loudness;
    if (wanted > faintest) {
      zone->level =
          (float)cg_clamp(zone->level + wanted - heard, CG_ZONE_LEAST_LEVEL, CG_ZONE_MOST_LEVEL);
    }
  }
  free(old);
  free(new);
  free(bytes.bytes);
  return fault;
}
