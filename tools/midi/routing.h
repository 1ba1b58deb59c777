// Fits the parts of a file, sixteen to a port, onto the sixteen channels of one instrument.
#pragma once

#include "tools/midi/reader.h"

typedef struct {
  bool has_notes[MIDI_CHANNELS];
  bool is_in_zone[MIDI_CHANNELS]; // At any time. Such a part cannot move: MPE goes by number.
  uint8_t routes[MIDI_CHANNELS];  // MIDI_NO_CHANNEL for a silent part that would disturb another.
} MidiRouting;

// Fills in each port's routes. Returns how many parts with notes had to join another's channel.
unsigned midi_route(MidiRouting* ports, size_t port_count);
