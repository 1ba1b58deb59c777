// Made-up recordings of notes whose pitch and stiffness are known.
#pragma once

#include "learn/listen/listen.h"
#include "tests/support/random.h"

typedef struct {
  float* samples;
  size_t count;
  Random random;
} Recording;

typedef struct {
  double pitch; // In keys
  double inharmonicity;
  double start;   // Seconds
  double level;   // Of the first partial
  double slope;   // Partial k has level / k^slope
  double t60;     // Of the first partial, and higher ones fade sooner; infinite for a held note
  double swell;   // Seconds to reach full level
  double vibrato; // Cents either way
  size_t missing; // This many of the lowest partials
} Tone;

// Silent.
Recording recording_new(double seconds, uint64_t seed);

// A plain plucked note.
Tone tone_at(double pitch, double start);

void add_tone(Recording* recording, Tone tone);

// White at a `dullness` of 0, and brown toward 1.
void add_noise(Recording* recording, double start, double level, double t60, double dullness);

void add_hum(Recording* recording, double frequency, double level);

// These free the recording. The first fails unless it holds just one note.
LearnNote only_note(Recording recording, LearnHints hints);
LearnSounds all_sounds(Recording recording, LearnHints hints);

double cents_off(const LearnNote* note, Tone tone);
double milliseconds_off(const LearnNote* note, Tone tone);
