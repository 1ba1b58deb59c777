#include "learn/start.h"

#include "dsp/base/numbers.h"
#include "dsp/voice/excite.h"
#include "learn/listen/note.h"

#include <math.h>

enum { START_FRAMES = LEARN_RATE * 3 / 10 };

// The RMS of a note's start at velocity 127: about that of the factory presets, -30.8 dBFS.
static const double full_rms = 0.029;

// A note that is nearly all knock is left quieter, rather than peak above -9 dBFS.
static const double highest_peak = 0.35;

static LearnStart judge(const float samples[START_FRAMES], unsigned velocity)
{
  double energy = 1e-30;
  double slope_energy = 1e-30;
  double peak = 1e-15;
  double last = 0.0;
  for (size_t i = 0; i < START_FRAMES; ++i) {
    const double sample = samples[i];
    energy += sample * sample;
    slope_energy += (sample - last) * (sample - last);
    peak = cg_max(peak, fabs(sample));
    last = sample;
  }
  const double level = cg_velocity_level(velocity / 127.0);
  const double loudness = 20.0 * log10(sqrt(energy / START_FRAMES) / (full_rms * level));
  return (LearnStart){loudness, cg_max(loudness, 20.0 * log10(peak / (highest_peak * level))),
                      10.0 * log10(slope_energy / energy)};
}

LearnStart learn_hear_start(LearnAudition* audition, const CgSettings* settings,
                            const CgZoneSet* zones, unsigned key, unsigned velocity)
{
  float samples[START_FRAMES];
  learn_audition_play(audition, settings, zones, key, velocity, samples, START_FRAMES);
  return judge(samples, velocity);
}

const char* learn_level_zone(LearnAudition* audition, const CgSettings* settings, CgZone* zone,
                             double* brightness)
{
  float samples[START_FRAMES];
  zone->level = -12.0F; // Well below the engine's limiter, whatever the knock
  const char* fault = learn_audition_zone(audition, settings, zone, samples, START_FRAMES);
  if (fault) {
    return fault;
  }
  const LearnStart start = judge(samples, zone->velocity);
  zone->level =
      (float)cg_clamp(zone->level - start.excess, CG_ZONE_LEAST_LEVEL, CG_ZONE_MOST_LEVEL);
  if (brightness) {
    *brightness = start.brightness;
  }
  return NULL;
}
