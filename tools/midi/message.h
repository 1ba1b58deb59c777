// One message of a MIDI file, with its time and port.
#pragma once

#include <stddef.h>
#include <stdint.h>

enum { MIDI_PORTS = 256, MIDI_CHANNELS = 16, MIDI_NO_CHANNEL = 0xFF };

// A whole channel message, or a whole SysEx from F0 to F7. A corrupt SysEx is passed over.
typedef struct {
  double seconds;
  uint8_t* bytes; // The caller's to change, until the next call of midi_reader_next().
  size_t size;
  uint8_t port; // As its track last named it, by number or by device. At first 0.
} MidiMessage;
