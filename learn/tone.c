#include "learn/tone.h"

#include "dsp/base/numbers.h"
#include "dsp/design/knock_bands.h"
#include "learn/fit/controls.h"
#include "learn/start.h"

#include <math.h>

enum { MOST_LAYERS = 127, HALVINGS = 6 };

static const double least_rise = 0.01; // dB of brightness for each step of velocity
static const double most_tilt = 0.75;  // A power of frequency: 4.5 dB an octave

static CgZone tilted(CgZone zone, double power)
{
  for (size_t s = 0; s < zone.string_count; ++s) {
    CgZoneString* string = &zone.strings[s];
    for (size_t k = 0; k < string->mode_count; ++k) {
      const float gain = (float)pow((double)k + 1.0, power);
      string->modes[k].displacement *= gain;
      string->modes[k].sweep *= gain;
    }
  }
  for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
    const double harmonic = cg_knock_band_centre((double)band) / learn_key_frequency(zone.key);
    float* level = &zone.knock.level[band];
    *level = (float)cg_min(*level * pow(cg_max(harmonic, 1.0), power), CG_KNOCK_MOST_LEVEL);
  }
  return zone;
}

static const char* tilt_to(LearnAudition* audition, const CgSettings* settings, CgZone* zone,
                           double present, double wanted)
{
  const CgZone recorded = *zone;
  const char* fault = NULL;
  double power = 0.0;
  double step = most_tilt;
  for (size_t i = 0; !fault && i < HALVINGS; ++i) {
    step /= 2;
    power += present < wanted ? step : -step;
    *zone = tilted(recorded, power);
    fault = learn_level_zone(audition, settings, zone, &present);
  }
  return fault;
}

// The nearest values that never fall, by pooling neighbours that do.
static void make_rising(double* values, size_t count)
{
  for (size_t end = 1; end < count; ++end) {
    size_t first = end;
    double sum = values[end];
    while (first > 0 && values[first - 1] > sum / (double)(end + 1 - first)) {
      sum += values[--first];
    }
    for (size_t i = first; i <= end; ++i) {
      values[i] = sum / (double)(end + 1 - first);
    }
  }
}

const char* learn_voice_layers(LearnAudition* audition, const CgSettings* settings, CgZone* layers,
                               size_t count)
{
  double present[MOST_LAYERS] = {0};
  double wanted[MOST_LAYERS] = {0};
  const char* fault = NULL;
  for (size_t i = 0; !fault && i < count; ++i) {
    fault = learn_level_zone(audition, settings, &layers[i], &present[i]);
    wanted[i] = present[i] - least_rise * layers[i].velocity;
  }
  make_rising(wanted, count);
  for (size_t i = 0; !fault && i < count; ++i) {
    wanted[i] += least_rise * layers[i].velocity;
    if (fabs(wanted[i] - present[i]) > least_rise) {
      fault = tilt_to(audition, settings, &layers[i], present[i], wanted[i]);
    }
  }
  return fault;
}
