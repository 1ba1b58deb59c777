#include "learn/gaps.h"

#include "dsp/base/numbers.h"
#include "dsp/design/morph.h"
#include "dsp/params/zone_format.h"
#include "learn/start.h"

#include <math.h>
#include <stdlib.h>

enum { LOWEST_KEY = 21, HIGHEST_KEY = 108, ROUNDS = 3, PARTS = 4 };

static const double tolerance = 1.2; // dB

// A hump of this share of the rise between two layers never turns that rise into a fall.
static const double safe_hump = 0.125;

typedef struct {
  LearnAudition* audition;
  const CgSettings* settings;
  CgZone* zones;
  size_t count;
  size_t newest; // The first zone that the last round added. Gaps between older ones are even
  const CgZoneSet* set; // As this round found the zones
  const char* fault;
} Filling;

static void limit(float* value, float low, float high)
{
  *value = (float)cg_clamp(*value, low, high);
}

// A morph of values that lie on a limit may round past it.
static void keep_in_limits(CgZone* zone)
{
  limit(&zone->level, CG_ZONE_LEAST_LEVEL, CG_ZONE_MOST_LEVEL);
  limit(&zone->stiffness, 0.0F, CG_ZONE_MOST_RATIO);
  limit(&zone->attack, 0.0F, CG_ZONE_LONGEST_ATTACK);
  for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
    limit(&zone->knock.level[band], 0.0F, CG_KNOCK_MOST_LEVEL);
    limit(&zone->knock.t60[band], CG_KNOCK_SHORTEST, CG_KNOCK_LONGEST);
  }
  for (size_t s = 0; s < zone->string_count; ++s) {
    CgStringTraits* traits = &zone->strings[s].traits;
    limit(&traits->decay, CG_ZONE_LEAST_DECAY, CG_ZONE_MOST_RATIO);
    limit(&traits->damping, 0.0F, CG_ZONE_MOST_RATIO);
    limit(&traits->shelf, 0.0F, CG_ZONE_MOST_RATIO);
    limit(&traits->shelf_corner, CG_ZONE_LOWEST_CORNER, CG_ZONE_HIGHEST_CORNER);
    limit(&traits->detune, -CG_ZONE_MOST_DETUNE, CG_ZONE_MOST_DETUNE);
    limit(&traits->pan, -1.0F, 1.0F);
  }
}

void learn_zone_between(const CgZoneSet* set, unsigned key, unsigned velocity, CgZone* zone)
{
  const CgMorph morph = cg_morph_at(set, key, velocity / 127.0);
  const CgNoteZone note = cg_morph_zone(&morph);
  cg_zone_init(zone, key, velocity);
  zone->level = 20.0F * log10f(note.level);
  zone->stiffness = note.stiffness;
  zone->attack = note.attack;
  zone->knock = cg_morph_knock(&morph);
  zone->string_count = note.string_count;
  for (size_t s = 0; s < note.string_count; ++s) {
    CgMorphedWave wave;
    const CgHarmonics harmonics = cg_morph_harmonics(&morph, s, &wave);
    CgZoneString* string = &zone->strings[s];
    string->traits = note.traits[s];
    string->mode_count = 0;
    for (size_t k = 0; k < harmonics.count; ++k) {
      const float scale = note.rms[s] / (float)(k + 1);
      string->modes[k] = (CgMode){scale * harmonics.real[k], scale * harmonics.imaginary[k]};
      const bool is_present = harmonics.real[k] != 0.0F || harmonics.imaginary[k] != 0.0F;
      string->mode_count = is_present ? k + 1 : string->mode_count;
    }
  }
  keep_in_limits(zone);
}

static LearnStart hear(const Filling* filling, unsigned key, unsigned velocity)
{
  return learn_hear_start(filling->audition, filling->settings, filling->set, key, velocity);
}

static bool has_room(const Filling* filling, size_t more)
{
  return !filling->fault && filling->count + more <= CG_MAX_ZONES;
}

static bool is_new(const Filling* filling, size_t key)
{
  for (size_t i = filling->newest; i < filling->set->count; ++i) {
    if (filling->zones[i].key == key) {
      return true;
    }
  }
  return false;
}

// Beyond the recorded keys it is the strings that lose their level, so the knock is not raised.
static void add_zone(Filling* filling, unsigned key, unsigned velocity, bool is_beyond)
{
  CgZone* zone = &filling->zones[filling->count++];
  learn_zone_between(filling->set, key, velocity, zone);
  const float morphed_level = zone->level;
  const char* fault = learn_level_zone(filling->audition, filling->settings, zone, NULL);
  if (!fault && is_beyond && zone->level > morphed_level) {
    for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
      zone->knock.level[band] *= powf(10.0F, (morphed_level - zone->level) / 20.0F);
    }
    fault = learn_level_zone(filling->audition, filling->settings, zone, NULL);
  }
  filling->fault = filling->fault ? filling->fault : fault;
}

// The loudness should go straight from one layer's to the other's, even if a peak holds one down.
static void fill_between(Filling* filling, unsigned key, unsigned softer, unsigned harder)
{
  const double first = hear(filling, key, softer).loudness;
  const double slope = (hear(filling, key, harder).loudness - first) / (harder - softer);
  double most = cg_min(tolerance, safe_hump * 40.0 * log10((double)harder / softer));
  unsigned worst = 0;
  for (unsigned part = 1; part < PARTS; ++part) {
    const unsigned velocity = softer + (harder - softer) * part / PARTS;
    const double error =
        hear(filling, key, velocity).loudness - (first + slope * (velocity - softer));
    if (fabs(error) > fabs(most)) {
      most = error;
      worst = velocity;
    }
  }
  if (worst) {
    CgZone* zone = &filling->zones[filling->count++];
    learn_zone_between(filling->set, key, worst, zone);
    zone->level -= (float)most;
    keep_in_limits(zone);
  }
}

static void fill_between_layers(Filling* filling)
{
  const CgZoneSet* set = filling->set;
  for (size_t i = 1; i < set->count && has_room(filling, 1); ++i) {
    const unsigned key = (unsigned)set->zones[i].key;
    const unsigned softer = (unsigned)set->zones[i - 1].velocity;
    const unsigned harder = (unsigned)set->zones[i].velocity;
    if (i != set->first[key] && harder >= softer + PARTS && is_new(filling, key)) {
      fill_between(filling, key, softer, harder);
    }
  }
}

// The gap lies between two keys with zones. They are the same key if it lies beyond them all.
static void fill_gap(Filling* filling, unsigned first, unsigned end, size_t below, size_t above)
{
  const CgZoneSet* set = filling->set;
  const size_t layers_below = (size_t)(set->first[below + 1] - set->first[below]);
  const size_t layers_above = (size_t)(set->first[above + 1] - set->first[above]);
  const size_t count = cg_more(layers_below, layers_above);
  const CgPlayableZone* layers = set->zones + set->first[count == layers_below ? below : above];
  if (!has_room(filling, count) || !(is_new(filling, below) || is_new(filling, above))) {
    return;
  }
  double most = tolerance;
  unsigned worst = 0;
  for (unsigned key = first; key < end; ++key) {
    for (size_t i = 0; i < count; i += 1 + count / PARTS) {
      const double error =
          fabs(hear(filling, key, (unsigned)layers[count - 1 - i].velocity).excess);
      worst = error > most ? key : worst;
      most = cg_max(most, error);
    }
  }
  for (size_t i = 0; worst && i < count; ++i) {
    add_zone(filling, worst, (unsigned)layers[i].velocity, below == above);
  }
}

static void fill_between_keys(Filling* filling)
{
  const CgZoneSet* set = filling->set;
  unsigned below = (unsigned)set->zones[0].key;
  fill_gap(filling, LOWEST_KEY, below, below, below);
  for (size_t i = set->first[below + 1]; i < set->count; i = set->first[below + 1]) {
    const unsigned above = (unsigned)set->zones[i].key;
    fill_gap(filling, below + 1, above, below, above);
    below = above;
  }
  fill_gap(filling, below + 1, HIGHEST_KEY + 1, below, below);
}

static void fill_in_rounds(Filling* filling, void (*fill)(Filling*), size_t newest)
{
  filling->newest = newest;
  for (size_t round = 0; round < ROUNDS && has_room(filling, 1); ++round) {
    const size_t count = filling->count;
    CgZoneBytes encoded = {0};
    filling->fault = cg_zones_encode(filling->zones, count, &encoded);
    CgZoneSet* set =
        filling->fault ? NULL : cg_zone_set_new(encoded.bytes, encoded.size, &filling->fault);
    if (set) {
      filling->set = set;
      fill(filling);
    }
    filling->set = NULL;
    free(set);
    free(encoded.bytes);
    if (filling->count == count) {
      break;
    }
    filling->newest = count;
  }
}

const char* learn_fill_gaps(LearnAudition* audition, const CgSettings* settings,
                            CgZone zones[CG_MAX_ZONES], size_t* count)
{
  Filling filling = {.audition = audition, .settings = settings, .zones = zones, .count = *count};
  fill_in_rounds(&filling, fill_between_layers, 0);
  const size_t on_recorded_keys = filling.count;
  fill_in_rounds(&filling, fill_between_keys, 0);
  fill_in_rounds(&filling, fill_between_layers, on_recorded_keys);
  *count = filling.count;
  return filling.fault;
}
