#include "learn/voicing.h"

#include "dsp/base/numbers.h"
#include "dsp/voice/excite.h"
#include "learn/listen/note.h"

#include <math.h>
#include <stdlib.h>

enum { START_FRAMES = LEARN_RATE * 3 / 10 };

// The RMS of a note's start at velocity 127: about that of the factory presets, -30.8 dBFS.
static const double full_rms = 0.029;

// A note that is nearly all knock is left quieter, rather than peak above -9 dBFS.
static const double highest_peak = 0.35;

void learn_voice_controls(CgSettings* settings)
{
  float* control = settings->value;
  control[CG_GAIN] = cg_controls[CG_GAIN].initial; // The other exciters are as loud as usual, too
  control[CG_DYNAMICS] = 0.6F;
  control[CG_RELEASE] = 0.25F;
  control[CG_SPREAD] = 0.4F;
  control[CG_VOICES] = 64.0F;
}

const char* learn_level_zone(LearnAudition* audition, const CgSettings* settings, CgZone* zone)
{
  float samples[START_FRAMES];
  zone->level = -12.0F; // Well below the engine's limiter, whatever the knock
  const char* fault = learn_audition_zone(audition, settings, zone, samples, START_FRAMES);
  if (fault) {
    return fault;
  }
  double energy = 1e-30;
  double peak = 1e-15;
  for (size_t i = 0; i < START_FRAMES; ++i) {
    const double sample = samples[i];
    energy += sample * sample;
    peak = cg_max(peak, fabs(sample));
  }
  const double gain = cg_velocity_level(zone->velocity / 127.0) *
                      cg_min(full_rms / sqrt(energy / START_FRAMES), highest_peak / peak);
  zone->level =
      (float)cg_clamp(zone->level + 20.0 * log10(gain), CG_ZONE_LEAST_LEVEL, CG_ZONE_MOST_LEVEL);
  return NULL;
}

CgSettings learn_resonator_settings(CgSettings settings)
{
  settings.value[CG_GAIN] = -3.0F;
  settings.value[CG_RELEASE] = 1.0F;
  settings.value[CG_SPREAD] = 0.6F;
  return settings;
}

// One mode of the same power keeps the string's share of the input.
static void strip_shape(CgZoneString* string)
{
  double power = 0.0;
  for (size_t k = 0; k < string->mode_count; ++k) {
    const CgMode mode = string->modes[k];
    const double size = ((double)k + 1.0) * hypot((double)mode.displacement, (double)mode.sweep);
    power += size * size;
  }
  string->mode_count = 1;
  string->modes[0] = (CgMode){(float)sqrt(power), 0.0F};
}

const char* learn_resonator_zones(CgZoneBytes zones, CgZoneBytes* bare)
{
  CgZoneReader reader;
  const char* fault = cg_zones_open(&reader, zones.bytes, zones.size);
  if (fault) {
    return fault;
  }
  const size_t count = reader.left;
  CgZone* stripped = calloc(count + 1, sizeof *stripped);
  fault = stripped ? NULL : "out of memory";
  for (size_t i = 0; !fault && i < count; ++i) {
    fault = cg_zones_read(&reader, &stripped[i]);
    for (size_t s = 0; !fault && s < stripped[i].string_count; ++s) {
      strip_shape(&stripped[i].strings[s]);
    }
  }
  fault = fault ? fault : cg_zones_encode(stripped, count, bare);
  free(stripped);
  return fault;
}
