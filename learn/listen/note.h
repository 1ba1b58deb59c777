// One recorded note, as the ear hands it to the fit.
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum {
  LEARN_RATE = 48000,
  LEARN_LEAD = 96, // Samples before the onset: 2 ms
  LEARN_LONGEST_NOTE = 4 * LEARN_RATE,
  LEARN_SHORTEST_NOTE = LEARN_RATE / 10,
  LEARN_LOWEST_KEY = 21,
  LEARN_HIGHEST_KEY = 108,
};

// What is known of a recording before it is heard.
typedef struct {
  const char* name; // The file's name or path, or null. Only settles what the sound leaves open
  bool key_forced;
  unsigned key;
} LearnHints;

// Partial k lies at k frequency sqrt((1 + B k^2) / (1 + B)).
typedef struct {
  const float* samples; // Mono and finite, from LEARN_LEAD before the onset. Not owned
  size_t count;         // LEARN_SHORTEST_NOTE to LEARN_LONGEST_NOTE
  size_t start;         // Where samples[0] was in the file
  double frequency;     // Of the first partial as recorded, in Hz
  double inharmonicity; // B
  bool stiffness_heard; // False if too few partials showed B, which is then typical of the key
  unsigned key;
  bool key_forced;
  double loudness;   // dB of full scale: RMS at the start of the note
  double brightness; // Octaves from the first partial to the centre of the attack's spectrum
  int named_layer;   // From the file's name: higher is harder, and 0 is unknown
} LearnNote;
