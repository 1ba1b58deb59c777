// What the views say about themselves, and above all what their models leave out.
#pragma once

#include "gui/model/excitation.h"

typedef struct {
  char text[160];
} Caption;

// Each follows a title, as in "The string at the moment you let go".
typedef struct {
  const char* string;
  const char* waves;       // Null if it depends on the sketch
  const char* slow_motion; // What is played
  const char* partials;    // After "partials of A3"
  const char* levels;      // A sentence on what a partial's level means
} ExcitationCaptions;

extern const ExcitationCaptions excitation_captions[EXCITATION_COUNT];

// These name what is in effect but not modelled, such as "without damping or the mass", and are
// empty if there is nothing.
Caption omitted_from_slow_motion(CgKind kind, const CgSettings* settings);
Caption omitted_from_forecast(CgKind kind, const CgSettings* settings, bool has_zones);
