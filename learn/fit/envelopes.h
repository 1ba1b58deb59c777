// What the picture cannot tell apart: how each partial of a note fades, and how the noise between
// the partials does. Any thread.
#pragma once

#include "learn/fit/picture.h"
#include "learn/listen/note.h"

enum { LEARN_LOOKS = LEARN_SPANS + 1, LEARN_MOST_PARTIALS = 512 };

// Seconds.
typedef struct {
  float start;
  float length;
} LearnInterval;

typedef struct {
  double frequency;         // Hz
  float power[LEARN_LOOKS]; // Mean square around that frequency...
  float noise[LEARN_LOOKS]; // ...and the part of it that the noise on each side explains
} LearnPartial;

// A look is an interval like the picture's spans, but long enough to tell the partials apart.
typedef struct {
  size_t look_count;
  LearnInterval looks[LEARN_LOOKS];
  size_t partial_count;
  LearnPartial partials[LEARN_MOST_PARTIALS];
  bool has_gap[LEARN_BANDS];               // False where a partial covers the band
  float between[LEARN_BANDS][LEARN_LOOKS]; // The band's mean square, if it were all like its gaps
} LearnEnvelopes;

// Powers are multiplied by `gain`. Returns false when memory has run out.
bool learn_envelopes_of(const LearnNote* note, double gain, LearnEnvelopes* envelopes);
