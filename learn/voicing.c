#include "learn/voicing.h"

#include <math.h>
#include <stdlib.h>

void learn_voice_controls(CgSettings* settings)
{
  float* control = settings->value;
  control[CG_GAIN] = cg_controls[CG_GAIN].initial; // The other exciters are as loud as usual, too
  control[CG_DYNAMICS] =
      0.9F; // It is all the tone that a key with one layer gets from its velocity
  control[CG_RELEASE] = 0.25F;
  control[CG_SPREAD] = 0.4F;
  control[CG_VOICES] = 64.0F;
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
