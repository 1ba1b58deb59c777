#include "tools/voicing/drawn_zones.h"

#include "dsp/base/numbers.h"
#include "dsp/design/noises.h"
#include "presets/curves.h"
#include "presets/presets.h"

#include <complex.h>
#include <math.h>
#include <stdlib.h>

enum { DRAWN_MODES = 48, FORMANTS = 3, SOFT = 30, USUAL = 100, HARD = 120 };

// Mode k, from the partial that it should give at the bridge.
static CgMode mode_of(double complex partial, size_t k)
{
  return (CgMode){(float)(creal(partial) / (double)k), (float)(cimag(partial) / (double)k)};
}

// The noise that this exciter has without zones, scaled.
static CgKnock knock_of(float exciter, unsigned velocity, float scale)
{
  CgSettings settings = cg_default_settings();
  settings.value[CG_EXCITER] = exciter;
  settings.value[CG_WIDTH] = 0.0F;
  settings.value[CG_DYNAMICS] = 1.0F;
  CgKnock knock = cg_exciter_knock(&settings, velocity / 127.0);
  for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
    knock.level[band] *= scale;
  }
  return knock;
}

// Detuned strings that start in phase cancel at one frequency after another. Among a bass note's
// many partials that sweeps like a flanger, so only the higher keys are detuned, and one string is
// too strong to be cancelled. The knock grows toward the top, where a real note is mostly knock.
static size_t draw_piano(CgZone* zones)
{
  static const struct {
    unsigned key;
    float detune; // Cents
    float knock;
  } registers[] = {{48, 0.0F, 0.6F}, {60, 0.35F, 1.0F}, {72, 0.8F, 1.6F}, {96, 1.0F, 3.5F}};
  static const struct {
    double share;
    float detune;
    float pan;
  } strings[CG_MAX_STRINGS] = {{0.62, 0.0F, 0.0F}, {0.22, 0.6F, -0.3F}, {0.16, -1.0F, 0.3F}};
  const double position = 0.119;

  size_t count = 0;
  for (; count < 2 * (sizeof registers / sizeof *registers); ++count) {
    CgZone* zone = &zones[count];
    cg_zone_init(zone, registers[count / 2].key, count % 2 ? HARD : SOFT);
    zone->knock = knock_of(CG_EXCITER_HAMMER, zone->velocity, registers[count / 2].knock);
    zone->string_count = CG_MAX_STRINGS;
    for (size_t s = 0; s < CG_MAX_STRINGS; ++s) {
      CgZoneString* string = &zone->strings[s];
      string->traits.detune = strings[s].detune * registers[count / 2].detune;
      string->traits.pan = strings[s].pan;
      // The hammer takes only the strings' shares from these. Drawn plays them, as a strike.
      string->mode_count = count % 2 ? DRAWN_MODES : DRAWN_MODES / 4;
      for (size_t k = 1; k <= string->mode_count; ++k) {
        const double size = strings[s].share * sin((double)k * CG_PI * position) / (double)k;
        string->modes[k - 1] = mode_of(I * size, k);
      }
    }
  }
  return count;
}

// The curve's sine series, with the bridge at 0.
static void draw_curve(CgZoneString* string, PresetCurve curve)
{
  enum { STEPS = 1024 };
  const double rounding = 1e-6;
  string->mode_count = DRAWN_MODES;
  for (size_t k = 1; k <= DRAWN_MODES; ++k) {
    double sum = 0.0;
    for (int step = 1; step < STEPS; ++step) {
      const double u = (double)step / STEPS;
      sum += curve(1.0 - u) * sin((double)k * CG_PI * u) * 2.0 / STEPS;
    }
    string->modes[k - 1].displacement = fabs(sum) > rounding ? (float)sum : 0.0F;
  }
}

// The drawn presets' curves, one to an octave.
static size_t draw_shape_shifter(CgZone* zones)
{
  static const struct {
    PresetCurve curve;
    unsigned key;
    float level; // dB
    float decay;
    float knock;
  } shapes[] = {{curve_pulse, 36, -1.0F, 0.6F, 0.3F},
                {curve_vowel, 48, -1.0F, 1.0F, 0.0F},
                {curve_drawbars, 60, -1.0F, 2.0F, 0.3F},
                {curve_tine, 72, 0.5F, 0.8F, 1.0F},
                {curve_chime, 84, 1.5F, 1.5F, 0.6F}};

  size_t count = 0;
  for (; count < sizeof shapes / sizeof *shapes; ++count) {
    CgZone* zone = &zones[count];
    cg_zone_init(zone, shapes[count].key, USUAL);
    zone->level = shapes[count].level;
    zone->knock = knock_of(CG_EXCITER_DRAWN, USUAL, shapes[count].knock);
    zone->strings[0].traits.decay = shapes[count].decay;
    draw_curve(&zone->strings[0], shapes[count].curve);
  }
  return count;
}

// A sawtooth through three resonances in a row, as a voice is. `size` is its signed RMS.
static void draw_vowel(CgZoneString* string, unsigned key, const double formants[FORMANTS],
                       double size)
{
  const double highest = 5000.0;
  const double pitch = 440.0 * exp2((key - 69.0) / 12.0);
  const double bandwidth = 80.0 + 0.3 * pitch; // So that a formant is not lost between partials
  double complex partials[CG_ZONE_MODES];
  double power = 0.0;
  string->mode_count = (size_t)(highest / pitch);
  for (size_t k = 1; k <= string->mode_count; ++k) {
    const double hz = (double)k * pitch;
    double complex partial = 1.0 / (double)k;
    for (size_t i = 0; i < FORMANTS; ++i) {
      partial /= 1.0 - hz * (hz - I * bandwidth) / (formants[i] * formants[i]);
    }
    partials[k - 1] = partial;
    power += creal(partial * conj(partial));
  }
  for (size_t k = 1; k <= string->mode_count; ++k) {
    string->modes[k - 1] = mode_of(partials[k - 1] * size / sqrt(power), k);
  }
}

// One string hums "oo". The other two hold an open vowel and its opposite, which cancel until the
// faster has faded. So the mouth opens, and then closes again.
static size_t draw_talking_string(CgZone* zones)
{
  static const double oo[FORMANTS] = {300, 850, 2250};
  static const double eh[FORMANTS] = {500, 1900, 2550};
  static const double ah[FORMANTS] = {750, 1150, 2500};
  static const struct {
    double size;
    float decay;
  } strings[CG_MAX_STRINGS] = {{1.0, 1.0F}, {5.0, 0.3F}, {-5.0, 0.14F}};

  // Modes morph by number, so the formants stay put only if the zones are close.
  size_t count = 0;
  for (unsigned key = 33; key <= 87; key += 3) {
    for (unsigned is_hard = 0; is_hard < 2; ++is_hard) {
      CgZone* zone = &zones[count++];
      cg_zone_init(zone, key, is_hard ? USUAL : SOFT);
      zone->level = 10.0F;
      zone->attack = 0.005F;
      zone->string_count = CG_MAX_STRINGS;
      const double* open = is_hard ? ah : eh;
      for (size_t s = 0; s < CG_MAX_STRINGS; ++s) {
        zone->strings[s].traits.decay = strings[s].decay;
        draw_vowel(&zone->strings[s], key, s == 0 ? oo : open, strings[s].size);
      }
    }
  }
  return count;
}

static const struct {
  const char* name;
  size_t (*draw)(CgZone* zones); // Returns how many
} sets[DRAWN_ZONE_SETS] = {{"piano", draw_piano},
                           {"shape-shifter", draw_shape_shifter},
                           {"talking-string", draw_talking_string}};

const char* drawn_zones_name(size_t set)
{
  return sets[set].name;
}

const char* drawn_zones_encode(size_t set, CgZoneBytes* encoded)
{
  CgZone* zones = calloc(CG_MAX_ZONES, sizeof *zones);
  const char* fault =
      zones ? cg_zones_encode(zones, sets[set].draw(zones), encoded) : "out of memory";
  free(zones);
  return fault;
}
