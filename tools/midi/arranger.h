// Arranges a MIDI file for one instrument with sixteen melodic channels: leaves out the drums,
// keeps the ports apart, and holds a key until the last of its overlapping notes ends.
#pragma once

#include "tools/midi/reader.h"

typedef struct MidiArranger MidiArranger;

typedef struct {
  bool drums; // Play them as pitches.
  bool mpe;   // The instrument starts with all channels in a lower zone.
  // The controls that a reset returns to.
  float bend_range; // Semitones
  float glide;      // Seconds
} MidiArrangerConfig;

// Of the whole file.
typedef struct {
  uint32_t played_notes;
  uint32_t skipped_notes; // Those of drums.
  unsigned sharing_parts; // Those for which no channel was left.
} MidiSummary;

// Reads ahead through the file. `reader` must outlive the arranger. Returns NULL if out of memory.
MidiArranger* midi_arranger_new(MidiReader* reader, MidiArrangerConfig config);
void midi_arranger_free(MidiArranger* arranger);

MidiSummary midi_arranger_summary(const MidiArranger* arranger);

// As midi_reader_next().
bool midi_arranger_next(MidiArranger* arranger, MidiMessage* message);
