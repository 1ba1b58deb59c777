// Decodes the events of one MTrk chunk of a Standard MIDI File, in place.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MIDI_SYSEX = 0xF0, MIDI_SYSEX_END = 0xF7, MIDI_META = 0xFF };
enum {
  MIDI_META_DEVICE_NAME = 0x09,
  MIDI_META_PORT = 0x21,
  MIDI_META_END_OF_TRACK = 0x2F,
  MIDI_META_TEMPO = 0x51
};

// A cursor. Copy it to look ahead.
typedef struct {
  const uint8_t* next;
  const uint8_t* end;
  bool cut_short; // The file ended before the chunk's stated length.
  uint8_t running_status;
  uint8_t port;
  bool has_port_number;     // It then overrules the name of a device.
  const uint8_t* reset_end; // Where the last reset of this tick ends, for the reader. Or NULL.
  const char* fault;        // Why the track cannot be read further, or NULL.

  // The event at the cursor.
  uint64_t tick;
  uint8_t status;
  uint8_t meta_type;
  const uint8_t* data; // What follows the status, and the type and length if it has them.
  size_t size;
} MidiTrack;

// The number of bytes that follow the status of a channel message.
size_t midi_data_size(uint8_t status);

// Moves to the next event. Returns false at the end of the track, or with `fault` set.
bool midi_track_advance(MidiTrack* track);
