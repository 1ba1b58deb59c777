// Reads a Standard MIDI File from memory, as one stream of messages in order of time.
// A reader belongs to one thread. Its memory does not grow with the number of messages.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MIDI_MAX_MEBIBYTES = 64, MIDI_MAX_BYTES = MIDI_MAX_MEBIBYTES << 20, MIDI_MAX_HOURS = 4 };
enum { MIDI_PORTS = 256, MIDI_CHANNELS = 16, MIDI_NO_CHANNEL = 0xFF };

typedef struct MidiReader MidiReader;

typedef struct {
  char text[128];
} MidiError;

// A whole channel message, or a whole SysEx from F0 to F7. A corrupt SysEx is passed over.
typedef struct {
  double seconds;
  uint8_t* bytes; // The caller's to change, until the next call of midi_reader_next().
  size_t size;
  uint8_t port; // As its track last named it, by number or by device. At first 0.
} MidiMessage;

// Checks the whole file, so that reading cannot fail later. `bytes` must outlive the reader.
// Returns NULL, with the cause in `error`, if the file is broken, too large or too long.
MidiReader* midi_reader_new(const uint8_t* bytes, size_t size, MidiError* error);

void midi_reader_free(MidiReader* reader);

// The time at which the last track ends, in seconds.
double midi_reader_duration(const MidiReader* reader);

void midi_reader_rewind(MidiReader* reader);

// Returns false after the last message. Messages on one tick come in the order of the file.
bool midi_reader_next(MidiReader* reader, MidiMessage* message);
