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

typedef struct {
  const char* preset;      // Or NULL, for the sound that the rig has
  const char* next_preset; // Loaded just before PIECE_CHANGE; or NULL
  int pace;                // 1, or how many times faster the same events come
} Performance;

// Shares of a block's time.
typedef struct {
  double mean;
  double slowest;
  size_t slowest_block;
  double events_per_second;
} PieceCost;

/// Plays it several times, and counts each block's best: the work is the same each time, and the
/// machine's interruptions are not.
PieceCost time_piece(Rig* rig, Performance performance, int plays);
