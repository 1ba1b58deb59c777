#include "gui/model/zone_knobs.h"

#include "dsp/base/numbers.h"
#include "gui/model/excitation.h"
#include "gui/model/zone_sketch.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { NO_KNOCK = -60 };

// dB. A knock that is turned off is kept at this, so that it comes back with its own bands.
static const double unheard_knock = -120;

const ZoneKnobInfo zone_knobs[ZONE_KNOB_COUNT] = {
    [ZONE_KEY] = {"Key", "Where the zone lies. This also reaches the keys beyond the map.", 0, 127,
                  60, 1},
    [ZONE_VELOCITY] = {"Velocity", "How hard a note must be to sound just like this zone.", 1, 127,
                       100, 1},
    [ZONE_LEVEL] = {"Level", "How loud the zone is, against a plucked note of its velocity.",
                    CG_ZONE_LEAST_LEVEL, CG_ZONE_MOST_LEVEL, 0, 1},
    [ZONE_KNOCK] = {"Knock", "The thump as the note starts, against its strings. Noise scales it.",
                    NO_KNOCK, 20, NO_KNOCK, 1},
    [ZONE_SHARE] = {"Share", "How loud this string is, against the loudest of the zone's others.",
                    -40, 40, 0, 1},
    [ZONE_DECAY] = {"Decay", "How long this string rings, against what the controls give.", -5, 5,
                    0, 0.125},
    [ZONE_DETUNE] = {"Detune", "This string's own tuning. A few cents make two strings beat.",
                     -CG_ZONE_MOST_DETUNE, CG_ZONE_MOST_DETUNE, 0, 0.5},
    [ZONE_PAN] = {"Pan", "Where this string lies between left and right, at full Spread.", -1, 1, 0,
                  0.05},
};

static double power_of_knock(const CgKnock* knock)
{
  double power = 0;
  for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
    power += (double)knock->level[band] * knock->level[band];
  }
  return power;
}

// A zone with no knock is given a short wooden one, strongest near 350 Hz.
static void set_knock(CgKnock* knock, double db)
{
  if (power_of_knock(knock) == 0) {
    for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
      knock->level[band] = (float)exp(-pow(((double)band - 5) / 5, 2));
      knock->t60[band] = (float)(0.2 * exp2(-(double)band / 6));
    }
  }
  const double scale = sqrt(pow(10, db / 10) / power_of_knock(knock));
  for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
    knock->level[band] = (float)(scale * knock->level[band]);
  }
}

// The power of the loudest other string, or the chosen one's if they are silent.
static double power_of_others(const ZoneChoice* choice)
{
  double most = 0;
  for (size_t s = 0; s < choice->zone.string_count; ++s) {
    most = s == choice->string ? most : cg_max(most, string_power(&choice->zone.strings[s]));
  }
  return most > 0 ? most : choice->power;
}

double zone_knob_value(const ZoneChoice* choice, ZoneKnob knob)
{
  const CgZone* zone = &choice->zone;
  const CgStringTraits* traits = &zone->strings[choice->string].traits;
  const double values[ZONE_KNOB_COUNT] = {
      [ZONE_KEY] = zone->key,
      [ZONE_VELOCITY] = zone->velocity,
      [ZONE_LEVEL] = zone->level,
      [ZONE_KNOCK] = cg_max(10 * log10(power_of_knock(&zone->knock) + 1e-30), NO_KNOCK),
      [ZONE_SHARE] = 10 * log10(choice->power / power_of_others(choice)),
      [ZONE_DECAY] = log2((double)traits->decay),
      [ZONE_DETUNE] = traits->detune,
      [ZONE_PAN] = traits->pan,
  };
  return values[knob];
}

double zone_knob_clamp(ZoneKnob knob, double value)
{
  const bool is_whole = knob == ZONE_KEY || knob == ZONE_VELOCITY;
  return cg_clamp(is_whole ? round(value) : value, zone_knobs[knob].minimum,
                  zone_knobs[knob].maximum);
}

void zone_knob_set(ZoneChoice* choice, ZoneKnob knob, double value)
{
  CgZone* zone = &choice->zone;
  CgZoneString* string = &zone->strings[choice->string];
  switch (knob) {
  case ZONE_LEVEL:
    zone->level = (float)value;
    break;
  case ZONE_KNOCK:
    set_knock(&zone->knock, value > NO_KNOCK ? value : unheard_knock);
    break;
  case ZONE_SHARE:
    choice->power = power_of_others(choice) * pow(10, value / 10);
    string_set_power(string, choice->power);
    break;
  case ZONE_DECAY:
    string->traits.decay = (float)exp2(value);
    break;
  case ZONE_DETUNE:
    string->traits.detune = (float)value;
    break;
  case ZONE_PAN:
    string->traits.pan = (float)value;
    break;
  default:
    break;
  }
}

static Label signed_label(double value, const char* unit)
{
  Label label;
  const char* sign = value >= 0.05 ? "+" : value <= -0.05 ? "−" : "";
  snprintf(label.text, sizeof label.text, "%s%.1f %s", sign, fabs(value), unit);
  return label;
}

Label zone_value_label(ZoneKnob knob, double value)
{
  Label label;
  switch (knob) {
  case ZONE_KEY:
    return note_name((int)value);
  case ZONE_VELOCITY:
    snprintf(label.text, sizeof label.text, "%.0f", value);
    return label;
  case ZONE_DECAY:
    snprintf(label.text, sizeof label.text, "× %.3g", exp2(value));
    return label;
  case ZONE_PAN:
    snprintf(label.text, sizeof label.text, "%.0f%% %s", 100 * fabs(value), value < 0 ? "L" : "R");
    return fabs(value) < 0.005 ? (Label){"Centre"} : label;
  case ZONE_DETUNE:
    return signed_label(value, "ct");
  default:
    return knob == ZONE_KNOCK && value <= NO_KNOCK ? (Label){"None"} : signed_label(value, "dB");
  }
}

Label zone_knob_label(const ZoneChoice* choice, ZoneKnob knob)
{
  return zone_value_label(knob, zone_knob_value(choice, knob));
}

bool zone_value_parse(ZoneKnob knob, const char* text, double* value)
{
  if (knob == ZONE_KEY && note_parse(text, value)) {
    return true;
  }
  if (strcasecmp(text, zone_value_label(knob, zone_knobs[knob].initial).text) == 0) {
    *value = zone_knobs[knob].initial; // It may be a word
    return true;
  }
  const char* unit = number_parse(text + (knob == ZONE_DECAY ? strspn(text, " ×xX*") : 0), value);
  if (unit && knob == ZONE_DECAY) {
    *value = *value > 0 ? log2(*value) : zone_knobs[knob].minimum;
  } else if (unit && knob == ZONE_PAN) {
    *value = (strpbrk(unit, "lL") ? -fabs(*value) : *value) / 100;
  }
  return unit != NULL;
}

const char* why_zone_knob_inactive(CgKind kind, const CgSettings* settings, const CgZone* zone,
                                   ZoneKnob knob)
{
  const bool is_of_start = knob == ZONE_LEVEL || knob == ZONE_KNOCK || knob == ZONE_SHARE;
  if (is_of_start && excitation_of(kind, settings) != EXCITATION_DRAWN) {
    return cg_kind_is_resonator(kind) ? "in the resonator, only the input drives the strings"
                                      : "it needs Exciter at Drawn";
  }
  if (knob == ZONE_KNOCK && settings->value[CG_NOISE] == 0) {
    return "it needs some Noise, among the controls";
  }
  if (knob == ZONE_PAN && settings->value[CG_SPREAD] == 0) {
    return "it needs some Spread, among the controls";
  }
  return knob == ZONE_SHARE && zone->string_count < 2 ? "it needs a second string" : NULL;
}
