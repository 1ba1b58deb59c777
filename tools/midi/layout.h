// Finds the header and the tracks of a Standard MIDI File.
#pragma once

#include "tools/midi/track.h"

typedef struct {
  double ticks_per_beat;   // 0 in SMPTE time, where tempo has no effect.
  double ticks_per_second; // In SMPTE time only.
  size_t track_count;
  MidiTrack* tracks; // Each before its first event. The caller frees them, even after a fault.
} MidiLayout;

// Returns what is wrong with the file, or NULL. The tracks point into `bytes`.
const char* midi_layout_read(MidiLayout* layout, const uint8_t* bytes, size_t size);

// The value of up to four bytes, most significant first.
uint32_t midi_big_endian(const uint8_t* bytes, size_t size);
