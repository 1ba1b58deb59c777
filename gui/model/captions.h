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
} ExcitationCaptions;

extern const ExcitationCaptions excitation_captions[EXCITATION_COUNT];

// Names what is in effect but not modelled, such as "without damping or the mass". It is empty if
// there is nothing.
Caption omitted_from_slow_motion(CgKind kind, const CgSettings* settings);
