// A dense, pedalled piano piece, and what each of its blocks costs.
#pragma once

#include "tests/support/rig.h"

#include <stddef.h>

enum {
  PIECE_BLOCK = 64,
  PIECE_SECONDS = 3,
  PIECE_BLOCKS = PIECE_SECONDS * RIG_RATE / PIECE_BLOCK,
  PIECE_CHANGE = PIECE_BLOCKS / 2, // A block with a chord in it, when all the voices are ringing
};

// Set the first three, and leave the rest 0.
typedef struct {
  const char* preset;      // Or NULL, for the sound that the rig has
  const char* next_preset; // Loaded just before PIECE_CHANGE; or NULL
  int pace;                // 1, or how many times faster the same events come

  size_t plays;
  double events_per_second;
  double shares[PIECE_BLOCKS]; // Of a block's time
  double mean;
  double slowest;
} Performance;

/// Plays it once more, and keeps each block's best time: the work is the same in every play, and
/// the machine's interruptions are not.
void perform(Rig* rig, Performance* performance);
