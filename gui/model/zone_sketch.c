#include "gui/model/zone_sketch.h"

#include "dsp/base/numbers.h"

#include <math.h>

enum { LENGTH = SKETCH_POINTS - 1, TURN = 2 * LENGTH, MODES = LENGTH - 1 };

// A partial this far below the loudest is the rounding of the sketch's floats.
static const double rounding = 1e-5;

// Hz: about where the engine fades partials out.
static const double highest_heard = 17000.0;

// The engine turns a drawing down once its peak is this many times its RMS, and turns it up by no
// more than the other.
static const double highest_crest = 0.5 / 0.1;
static const double least_heard_share = 0.03;

// sin(2 pi n / TURN)
typedef struct {
  double at[TURN];
} Sines;

static Sines sines_of_turn(void)
{
  Sines sines;
  for (size_t n = 0; n < TURN; ++n) {
    sines.at[n] = sin(2.0 * CG_PI * (double)n / TURN);
  }
  return sines;
}

// What straight pieces between the samples of mode k keep of it.
static double straight_share(size_t k)
{
  const double half_step = CG_PI * (double)k / TURN;
  return pow(sin(half_step) / half_step, 2);
}

static double partial_size(const CgZoneString* string, size_t k)
{
  const CgMode mode = string->modes[k - 1];
  return (double)k * hypot((double)mode.displacement, (double)mode.sweep);
}

static double loudest_partial(const CgZoneString* string)
{
  double loudest = 0;
  for (size_t k = 1; k <= string->mode_count; ++k) {
    loudest = cg_max(loudest, partial_size(string, k));
  }
  return loudest;
}

Sketch sketch_of_string(const CgZoneString* string)
{
  const Sines sines = sines_of_turn();
  double shape[LENGTH] = {0};
  double velocity[LENGTH] = {0};
  for (size_t k = 1; k <= cg_fewer(string->mode_count, MODES); ++k) {
    const double displacement = string->modes[k - 1].displacement / straight_share(k);
    const double speed = -CG_PI * (double)k * string->modes[k - 1].sweep / straight_share(k);
    for (size_t m = 1; m < LENGTH; ++m) {
      shape[m] += displacement * sines.at[k * m % TURN];
      velocity[m] += speed * sines.at[k * m % TURN];
    }
  }
  Sketch sketch = {0};
  for (size_t m = 1; m < LENGTH; ++m) {
    sketch.curve[CG_DISPLACEMENT][LENGTH - m] = (float)shape[m];
    sketch.curve[CG_VELOCITY][LENGTH - m] = (float)velocity[m];
  }
  sketch_fit(&sketch);
  return sketch;
}

static void analyse(CgZoneString* string, const Sketch* sketch)
{
  const Sines sines = sines_of_turn();
  for (size_t k = 1; k <= MODES; ++k) {
    double shape = 0;
    double velocity = 0;
    for (size_t m = 1; m < LENGTH; ++m) {
      shape += sketch->curve[CG_DISPLACEMENT][LENGTH - m] * sines.at[k * m % TURN];
      velocity += sketch->curve[CG_VELOCITY][LENGTH - m] * sines.at[k * m % TURN];
    }
    const double scale = 2.0 / LENGTH * straight_share(k);
    string->modes[k - 1] =
        (CgMode){(float)(scale * shape), (float)(-scale * velocity / (CG_PI * (double)k))};
  }
  string->mode_count = MODES;
  const double least = rounding * loudest_partial(string);
  string->mode_count = 0;
  for (size_t k = 1; k <= MODES; ++k) {
    if (partial_size(string, k) > least) {
      string->mode_count = k;
    } else {
      string->modes[k - 1] = (CgMode){0};
    }
  }
}

static double power_up_to(const CgZoneString* string, size_t highest)
{
  double power = 0;
  for (size_t k = 1; k <= cg_fewer(string->mode_count, highest); ++k) {
    power += pow(partial_size(string, k), 2) / 2;
  }
  return power;
}

double string_power(const CgZoneString* string)
{
  return power_up_to(string, CG_ZONE_MODES);
}

void string_set_power(CgZoneString* string, double power)
{
  const double present = string_power(string);
  const double scale = present > 0 ? sqrt(power / present) : 0;
  for (CgMode* mode = string->modes; mode < string->modes + string->mode_count; ++mode) {
    *mode = (CgMode){(float)(scale * mode->displacement), (float)(scale * mode->sweep)};
  }
}

static size_t partials_heard(const CgZone* zone)
{
  return (size_t)(highest_heard / (440.0 * exp2((zone->key - 69.0) / 12)));
}

// The RMS of what can be heard, over that of the whole.
static double heard_share(const CgZone* zone)
{
  double heard = 0;
  double whole = 0;
  for (size_t s = 0; s < zone->string_count; ++s) {
    heard += power_up_to(&zone->strings[s], partials_heard(zone));
    whole += string_power(&zone->strings[s]);
  }
  return whole > 0 ? cg_max(sqrt(heard / whole), least_heard_share) : 1.0;
}

static void scale_level(CgZone* zone, double gain)
{
  zone->level =
      (float)cg_clamp(zone->level + 20 * log10(gain), CG_ZONE_LEAST_LEVEL, CG_ZONE_MOST_LEVEL);
}

void zone_take_sketch(CgZone* zone, size_t string, const Sketch* sketch, double power)
{
  const double heard_before = heard_share(zone);
  analyse(&zone->strings[string], sketch);
  string_set_power(&zone->strings[string], power);
  scale_level(zone, heard_before / heard_share(zone));
}

// The peak of the wave that is heard, over its RMS.
static double crest_of(const CgZoneString* string, size_t highest)
{
  const Sines sines = sines_of_turn();
  double peak = 0;
  for (size_t n = 0; n < TURN; ++n) {
    double wave = 0;
    for (size_t k = 1; k <= cg_fewer(string->mode_count, highest); ++k) {
      const CgMode mode = string->modes[k - 1];
      wave += (double)k * (mode.displacement * sines.at[(k * n + TURN / 4) % TURN] -
                           mode.sweep * sines.at[k * n % TURN]);
    }
    peak = cg_max(peak, fabs(wave));
  }
  return peak > 0 ? peak / sqrt(power_up_to(string, highest)) : 1.0;
}

void zone_of_sketch(CgZone* zone, unsigned key, unsigned velocity, const Sketch* sketch)
{
  cg_zone_init(zone, key, velocity);
  zone_take_sketch(zone, 0, sketch, 1.0);
  scale_level(zone, cg_min(1.0, highest_crest / crest_of(&zone->strings[0], partials_heard(zone))));
}
