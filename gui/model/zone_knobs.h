// The values of a zone, and of one of its strings, that have a knob.
#pragma once

#include "gui/base/control_format.h"
#include "gui/model/zone_choice.h"

// The zone's, and then as many of the string's.
typedef enum {
  ZONE_KEY,
  ZONE_VELOCITY,
  ZONE_LEVEL,
  ZONE_KNOCK,
  ZONE_SHARE,
  ZONE_DECAY,
  ZONE_DETUNE,
  ZONE_PAN,
  ZONE_KNOB_COUNT
} ZoneKnob;

typedef struct {
  const char* name;
  const char* help;
  double minimum; // A value may lie beyond these until it is changed
  double maximum;
  double initial;
  double notch; // One step of the wheel
} ZoneKnobInfo;

extern const ZoneKnobInfo zone_knobs[ZONE_KNOB_COUNT];

// Sizes are in dB, and the decay in doublings. A zone's place is not set here, since another may
// be in the way.
double zone_knob_value(const ZoneChoice* choice, ZoneKnob knob);
void zone_knob_set(ZoneChoice* choice, ZoneKnob knob, double value);

// The nearest value that the knob can take.
double zone_knob_clamp(ZoneKnob knob, double value);

Label zone_value_label(ZoneKnob knob, double value);
Label zone_knob_label(const ZoneChoice* choice, ZoneKnob knob);

// Reads a value as its label shows it, or a key as a number. Returns false if there is none.
bool zone_value_parse(ZoneKnob knob, const char* text, double* value);

// Null, or the end of "No effect now:".
const char* why_zone_knob_inactive(CgKind kind, const CgSettings* settings, const CgZone* zone,
                                   ZoneKnob knob);
