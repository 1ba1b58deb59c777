// Plays a score, a recording or both through the plugin, block by block, into a file.
#pragma once

#include "tools/host/host.h"
#include "tools/midi/arranger.h"
#include "tools/render/output.h"
#include "tools/render/recording.h"

typedef struct {
  Host* host;
  MidiArranger* score; // Either this or the recording may be NULL.
  double score_seconds;
  Recording* recording;
  Output* output;
  int rate;

  // What has been played so far. These start at 0.
  uint64_t frames;
  float peak;
} Performance;

// The output will be no longer than this.
double performance_max_seconds(const Performance* performance);

// Plays to the end, and on until the strings are silent. Reports its failure.
bool performance_play(Performance* performance);
