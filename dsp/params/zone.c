#include "dsp/params/zone.h"

#include <math.h>
#include <stdbool.h>

void cg_zone_init(CgZone* zone, unsigned key, unsigned velocity)
{
  *zone = (CgZone){.key = key, .velocity = velocity, .stiffness = 1.0F, .string_count = 1};
  for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
    zone->knock.t60[band] = 0.1F;
  }
  for (size_t s = 0; s < CG_MAX_STRINGS; ++s) {
    zone->strings[s].traits =
        (CgStringTraits){.decay = 1.0F, .damping = 1.0F, .shelf_corner = 1000.0F};
  }
}

static bool is_within(float value, float low, float high)
{
  return value >= low && value <= high;
}

static const char* string_fault(const CgZoneString* string)
{
  const CgStringTraits* traits = &string->traits;
  if (!is_within(traits->decay, CG_ZONE_LEAST_DECAY, CG_ZONE_MOST_RATIO)) {
    return "a string's decay is not between 0.001 and 1000";
  }
  if (!is_within(traits->damping, 0.0F, CG_ZONE_MOST_RATIO) ||
      !is_within(traits->shelf, 0.0F, CG_ZONE_MOST_RATIO)) {
    return "a string's treble loss is not between 0 and 1000";
  }
  if (!is_within(traits->shelf_corner, CG_ZONE_LOWEST_CORNER, CG_ZONE_HIGHEST_CORNER)) {
    return "a string's shelf is not between 100 and 12000 Hz";
  }
  if (!(fabsf(traits->detune) <= CG_ZONE_MOST_DETUNE)) {
    return "a string is detuned by more than 100 cents";
  }
  if (!(fabsf(traits->pan) <= 1.0F)) {
    return "a string's pan is not between -1 and 1";
  }
  if (string->mode_count > CG_ZONE_MODES) {
    return "a string has more than 256 modes";
  }
  for (size_t k = 0; k < string->mode_count; ++k) {
    if (!isfinite(string->modes[k].displacement) || !isfinite(string->modes[k].sweep)) {
      return "a mode is not a finite number";
    }
  }
  return NULL;
}

static const char* knock_fault(const CgKnock* knock)
{
  for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
    if (!is_within(knock->level[band], 0.0F, CG_KNOCK_MOST_LEVEL)) {
      return "a knock's level is not between 0 and 30";
    }
    if (!is_within(knock->t60[band], CG_KNOCK_SHORTEST, CG_KNOCK_LONGEST)) {
      return "a knock's decay is not between 0.01 and 10 seconds";
    }
  }
  return NULL;
}

const char* cg_zone_fault(const CgZone* zone)
{
  if (zone->key > 127 || zone->velocity < 1 || zone->velocity > 127) {
    return "a zone's key or velocity is outside MIDI's range";
  }
  if (!is_within(zone->level, CG_ZONE_LEAST_LEVEL, CG_ZONE_MOST_LEVEL)) {
    return "a zone's level is not between -60 and 30 dB";
  }
  if (!is_within(zone->stiffness, 0.0F, CG_ZONE_MOST_RATIO)) {
    return "a zone's stiffness is not between 0 and 1000";
  }
  if (!is_within(zone->attack, 0.0F, CG_ZONE_LONGEST_ATTACK)) {
    return "a zone's attack is not between 0 and 0.1 seconds";
  }
  if (zone->string_count < 1 || zone->string_count > CG_MAX_STRINGS) {
    return "a zone must have 1 to 3 strings";
  }
  const char* fault = knock_fault(&zone->knock);
  for (size_t s = 0; !fault && s < zone->string_count; ++s) {
    fault = string_fault(&zone->strings[s]);
  }
  return fault;
}
