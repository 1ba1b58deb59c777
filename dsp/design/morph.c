#include "dsp/design/morph.h"

#include "dsp/base/compiler.h"
#include "dsp/base/numbers.h"

#include <math.h>
#include <string.h>

// A zone with less weight is left out, so that a note on a zone is exactly that zone.
static const double least_weight = 1e-4;

CG_INLINE float fourth_power(float x)
{
  return (x * x) * (x * x);
}

static void add_zone(CgMorph* morph, const CgPlayableZone* zone, double weight)
{
  if (weight > least_weight) {
    morph->zones[morph->count] = zone;
    morph->weights[morph->count++] = (float)weight;
  }
}

static double share_between(double low, double high, double value)
{
  return high > low ? cg_clamp((value - low) / (high - low), 0.0, 1.0) : 0.0;
}

static void add_key(CgMorph* morph, const CgZoneSet* set, size_t key, double velocity,
                    double weight)
{
  const CgPlayableZone* softer = set->zones + set->first[key];
  const CgPlayableZone* loudest = set->zones + set->first[key + 1] - 1;
  while (softer < loudest && softer[1].velocity <= velocity) {
    ++softer;
  }
  const CgPlayableZone* louder = softer + (softer < loudest);
  const double share = share_between(softer->velocity, louder->velocity, velocity);
  add_zone(morph, softer, weight * (1.0 - share));
  add_zone(morph, louder, weight * share);
}

CgMorph cg_morph_at(const CgZoneSet* set, double key, double velocity)
{
  const size_t above = set->first[(size_t)cg_clamp(key, 0.0, CG_KEYS - 1.0) + 1];
  const float lower = set->zones[above - (above > 0)].key;
  const float upper = set->zones[cg_fewer(above, set->count - 1)].key;
  const double share = share_between(lower, upper, key);
  CgMorph morph = {0};
  add_key(&morph, set, (size_t)lower, 127.0 * velocity, 1.0 - share);
  add_key(&morph, set, (size_t)upper, 127.0 * velocity, share);
  return morph;
}

// Only the zones that have this string have a say in its traits.
static CgStringTraits morph_traits(const CgMorph* morph, size_t string)
{
  float total = 0.0F;
  for (size_t z = 0; z < morph->count; ++z) {
    total += string < morph->zones[z]->string_count ? morph->weights[z] : 0.0F;
  }
  CgStringTraits sum = {0};
  for (size_t z = 0; z < morph->count; ++z) {
    const CgStringTraits* traits = &morph->zones[z]->strings[string].traits; // Zeros if it lacks it
    const float weight = morph->weights[z] / total;
    sum.decay += weight * traits->decay;
    sum.damping += weight * traits->damping;
    sum.shelf += weight * traits->shelf;
    sum.shelf_corner += weight * traits->shelf_corner;
    sum.detune += weight * traits->detune;
    sum.pan += weight * traits->pan;
  }
  return (CgStringTraits){fourth_power(sum.decay),
                          fourth_power(sum.damping),
                          fourth_power(sum.shelf),
                          fourth_power(sum.shelf_corner),
                          sum.detune,
                          sum.pan};
}

CgNoteZone cg_morph_zone(const CgMorph* morph)
{
  CgNoteZone note = {0};
  for (size_t z = 0; z < morph->count; ++z) {
    const CgPlayableZone* zone = morph->zones[z];
    const float weight = morph->weights[z];
    note.string_count =
        zone->string_count > note.string_count ? zone->string_count : note.string_count;
    note.stiffness += weight * zone->root_stiffness;
    note.level += weight * zone->level;
    note.attack += weight * zone->attack;
    note.velocity += weight * zone->velocity / 127.0F;
    for (size_t s = 0; s < CG_MAX_STRINGS; ++s) {
      note.rms[s] += weight * zone->strings[s].root_rms;
    }
  }
  note.stiffness = fourth_power(note.stiffness);
  note.level = expf(note.level * (float)(CG_NEPERS_IN_60_DB / 60.0));
  float power = 0.0F;
  for (size_t s = 0; s < note.string_count; ++s) {
    note.traits[s] = morph_traits(morph, s);
    note.rms[s] = fourth_power(note.rms[s]);
    power += note.rms[s] * note.rms[s];
  }
  for (size_t s = 0; power > 0.0F && s < note.string_count; ++s) {
    note.rms[s] /= sqrtf(power);
  }
  return note;
}

// A band's decay counts for as much as the band is heard.
CgKnock cg_morph_knock(const CgMorph* morph)
{
  const float faint = 1e-6F;
  CgKnock knock = {0};
  float heard[CG_KNOCK_BANDS] = {0};
  for (size_t z = 0; z < morph->count; ++z) {
    const CgKnock* roots = &morph->zones[z]->root_knock;
    for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
      const float weight = morph->weights[z] * (roots->level[band] + faint);
      knock.level[band] += morph->weights[z] * roots->level[band];
      knock.t60[band] += weight * roots->t60[band];
      heard[band] += weight;
    }
  }
  for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
    knock.level[band] = fourth_power(knock.level[band]);
    knock.t60[band] = fourth_power(knock.t60[band] / heard[band]);
  }
  return knock;
}

// Sizes and phases morph apart, so that two zones of opposite phase do not cancel.
CG_WIDEST CgHarmonics cg_morph_harmonics(const CgMorph* morph, size_t string, CgMorphedWave* wave)
{
  size_t count = 0;
  for (size_t z = 0; z < morph->count; ++z) {
    count = cg_more(count, morph->zones[z]->strings[string].count);
  }
  float root[CG_ZONE_MODES];
  memset(root, 0, count * sizeof(float));
  memset(wave->real, 0, count * sizeof(float));
  memset(wave->imaginary, 0, count * sizeof(float));
  for (size_t z = 0; z < morph->count; ++z) {
    const CgPlayableString own = morph->zones[z]->strings[string];
    const float weight = morph->weights[z];
    CG_INDEPENDENT
    for (size_t k = 0; k < own.count / CG_ZONE_MODE_CHUNK * CG_ZONE_MODE_CHUNK; ++k) {
      root[k] += weight * own.root[k];
      wave->real[k] += weight * own.cosine[k];
      wave->imaginary[k] += weight * own.sine[k];
    }
  }
  float power = 0.0F;
  CG_INDEPENDENT
  for (size_t k = 0; k < count; ++k) {
    root[k] = fourth_power(root[k]);
    power += root[k] * root[k] / 2;
  }
  const float scale = power > 0.0F ? 1.0F / sqrtf(power) : 0.0F;
  CG_INDEPENDENT
  for (size_t k = 0; k < count; ++k) {
    const float real = wave->real[k] + 1e-12F; // Phases that cancel exactly give way to 0
    const float imaginary = wave->imaginary[k];
    const float gain = scale * root[k] / sqrtf(real * real + imaginary * imaginary + 1e-30F);
    wave->real[k] = gain * real;
    wave->imaginary[k] = gain * imaginary;
  }
  return (CgHarmonics){wave->real, wave->imaginary, count};
}
