// Places a set's notes among the keys and the velocities. Neither function reads a note's samples.
#pragma once

#include "learn/listen/note.h"

typedef struct {
  unsigned velocity; // 1 to 127, distinct within a key; 0 for a repeated take that is left out
  unsigned layer;    // 1 is the key's softest. A take has that of the note that was kept
  size_t kept;       // The index of the note that stands for this one: its own, unless a take
} LearnLayer;

// Moves notes that lie between two keys to the one that the set's common tuning suggests, and
// returns that tuning in cents from A = 440 Hz. Call it first.
double learn_settle_keys(LearnNote* notes, size_t count);

// Fills one layer for each note. False if memory ran out.
bool learn_layers(const LearnNote* notes, size_t count, LearnLayer* layers);
