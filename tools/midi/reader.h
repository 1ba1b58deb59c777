// Reads a Standard MIDI File from memory, as one stream of messages in order of time.
// A reader belongs to one thread. Its memory does not grow with the number of messages.
#pragma once

#include "tools/midi/message.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MIDI_MAX_MEBIBYTES = 64, MIDI_MAX_BYTES = MIDI_MAX_MEBIBYTES << 20, MIDI_MAX_HOURS = 4 };

typedef struct MidiReader MidiReader;

typedef struct {
  char text[128];
} MidiError;

// Checks the whole file, so that reading cannot fail later. `bytes` must outlive the reader.
// Returns NULL, with the cause in `error`, if the file is broken, too large or too long.
MidiReader* midi_reader_new(const uint8_t* bytes, size_t size, MidiError* error);

void midi_reader_free(MidiReader* reader);

// The time at which the last track ends, in seconds.
double midi_reader_duration(const MidiReader* reader);

void midi_reader_rewind(MidiReader* reader);

// Returns false after the last message. Messages on one tick come in the order of the file,
// except that a reset, and what its own track has before it, go first: it would wipe the others.
bool midi_reader_next(MidiReader* reader, MidiMessage* message);
