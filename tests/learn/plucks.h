// Plain plucked notes of known pitch and decay, for the tests of a whole run.
#pragma once

#include <stddef.h>

typedef struct {
  double key; // May be fractional
  double amplitude;
  double hardness; // 0 to 1: how much treble it has
  double t60;      // Of the fundamental
} Pluck;

// Adds the note to the samples, from the first.
void pluck_add(Pluck pluck, double rate, float* samples, size_t count);
