#include "learn/fit/audition.h"

#include "dsp/base/float_mode.h"
#include "dsp/base/numbers.h"
#include "dsp/instrument.h"
#include "dsp/params/zone_format.h"

#include <stdlib.h>

enum { RATE = 48000, BLOCK = 512 };

struct LearnAudition {
  CgInstrument* instrument;
};

LearnAudition* learn_audition_new(void)
{
  LearnAudition* audition = malloc(sizeof *audition);
  if (!audition) {
    return NULL;
  }
  audition->instrument = cg_instrument_new(CG_KIND_STRING, RATE, cg_fastest_kernel());
  if (!audition->instrument) {
    free(audition);
    return NULL;
  }
  return audition;
}

void learn_audition_free(LearnAudition* audition)
{
  if (audition) {
    cg_instrument_free(audition->instrument);
    free(audition);
  }
}

void learn_audition_play(LearnAudition* audition, const CgSettings* settings,
                         const CgZoneSet* zones, unsigned key, unsigned velocity, float* samples,
                         size_t count)
{
  CgInstrument* instrument = audition->instrument;
  const CgFloatMode mode = cg_float_mode_enter();
  cg_instrument_set_controls(instrument, settings);
  cg_instrument_set_zones(instrument, zones);
  cg_instrument_reset(instrument);
  cg_key_down(&instrument->keyboard, 0, key, (float)velocity / 127.0F);
  for (size_t done = 0; done < count; done += BLOCK) {
    float left[BLOCK];
    float right[BLOCK];
    const size_t frames = cg_fewer(BLOCK, count - done);
    cg_instrument_render(instrument, NULL, left, right, frames);
    for (size_t i = 0; i < frames; ++i) {
      samples[done + i] = (left[i] + right[i]) / 2;
    }
  }
  cg_instrument_set_zones(instrument, NULL);
  cg_float_mode_set(mode);
}

const char* learn_audition_zone(LearnAudition* audition, const CgSettings* settings,
                                const CgZone* zone, float* samples, size_t count)
{
  CgZoneBytes encoded = {0};
  const char* fault = cg_zones_encode(zone, 1, &encoded);
  CgZoneSet* set = fault ? NULL : cg_zone_set_new(encoded.bytes, encoded.size, &fault);
  if (set) {
    learn_audition_play(audition, settings, set, zone->key, zone->velocity, samples, count);
  }
  free(set);
  free(encoded.bytes);
  return fault;
}
