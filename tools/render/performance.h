// Plays a score on the instrument, block by block, into a file.
#pragma once

#include "tools/host/host.h"
#include "tools/midi/reader.h"
#include "tools/render/output.h"

// The longest that strings may ring after the score has ended.
enum { MAX_TAIL_SECONDS = 30 };

typedef struct {
  Host* host;
  Output* output;
  int rate;
  bool drums;

  // What has been played so far. These start at 0.
  uint64_t frames;
  uint64_t notes;
  uint64_t skipped_notes;
  float peak;
} Performance;

// Plays to the end, and on until the strings are silent. Reports its failure.
bool performance_play(Performance* performance, MidiReader* reader);
