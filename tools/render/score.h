// What is to be played: a MIDI file, or the built-in piece.
#pragma once

#include "tools/midi/reader.h"

typedef struct {
  const char* name;
  uint8_t* bytes;
  MidiReader* reader;
} Score;

// A NULL path opens the built-in piece. Reports its failure; close the score in either case.
bool score_open(Score* score, const char* path);
void score_close(Score* score);
