// What is to be played: a MIDI file, or the built-in piece.
#pragma once

#include "tools/midi/arranger.h"

typedef struct {
  const char* name;
  uint8_t* bytes;
  MidiReader* reader;
  MidiArranger* arranger;
} Score;

// A NULL path opens the built-in piece. Reports its failure; close the score in either case.
bool score_open(Score* score, const char* path);
void score_close(Score* score);

// Makes the arranger. Reports its failure.
bool score_arrange(Score* score, MidiArrangerConfig config);

// Tells of whatever the arranger could not play as written.
void score_warn(const Score* score);
