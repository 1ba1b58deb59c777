// Scala's scales (.scl) and keyboard maps (.kbm), and the pitches that they give. Any thread but
// the audio thread. Nothing here allocates or depends on the locale.
#pragma once

#include "dsp/params/temperament.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
  SCALA_MAX_BYTES = 1 << 20,
  SCALA_MAX_DEGREES = 4096,
  SCALA_NAME_SIZE = 256,
  SCALA_CAUSE_SIZE = 192,
  SCALA_ROOT_KEY = 60, // Plays degree 0 if there is no keymap
  SCALA_UNMAPPED = INT32_MIN,
};

#define SCALA_TOO_LARGE "the file is over 1 MiB"

typedef struct {
  char description[SCALA_NAME_SIZE]; // Valid UTF-8 with no control characters. May be empty
  double root_pitch;                 // Of degree 0 with no keymap, as a fractional MIDI key
  int32_t count;
  double cents[SCALA_MAX_DEGREES]; // Of degrees 1 to count, the last being the period. Finite
} ScalaScale;

typedef struct {
  int32_t size; // 0 gives each key the next degree
  int32_t first_key;
  int32_t last_key;
  int32_t middle_key; // Plays the first entry
  int32_t reference_key;
  double reference_pitch; // As a fractional MIDI key
  int32_t octave_degree;  // The interval at which the map repeats. 0 means the scale's period
  int32_t degrees[SCALA_MAX_DEGREES];
} ScalaKeymap;

typedef struct {
  unsigned line;                // From 1, or 0 if the fault is the whole file's
  char cause[SCALA_CAUSE_SIZE]; // Valid UTF-8
} ScalaError;

// These read any bytes at all. On failure they fill in `error`, and the result is unusable.
bool scala_read_scale(const void* bytes, size_t size, ScalaScale* scale, ScalaError* error);
bool scala_read_keymap(const void* bytes, size_t size, ScalaKeymap* keymap, ScalaError* error);

// scala_read_scale() follows Ableton's REFERENCE_PITCH directive. To this, it is a comment.
bool scala_read_plain_scale(const void* bytes, size_t size, ScalaScale* scale, ScalaError* error);

// Every pitch is finite, or NaN for a key that the map leaves out. A null scale is twelve equal
// semitones, and a null keymap puts degree 0 on SCALA_ROOT_KEY at the scale's root pitch.
CgTemperament scala_temperament(const ScalaScale* scale, const ScalaKeymap* keymap);
