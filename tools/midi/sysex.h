// The SysEx messages of GM, GS and XG that concern channels. Each is whole, from F0 to F7.
// Like the plugin, these take a GS message with a wrong checksum for no GS message.
#pragma once

#include "tools/midi/message.h"

#include <stdbool.h>

typedef enum { MIDI_NO_STANDARD, MIDI_GM, MIDI_GS, MIDI_XG } MidiStandard;

// A write to consecutive parameters of one of a GS or XG module's sixteen parts.
typedef struct {
  MidiStandard standard; // MIDI_NO_STANDARD if the message is something else.
  unsigned part;         // Numbered as the channel that it listens to at first.
  unsigned address;      // Of the first parameter.
  const uint8_t* values;
  size_t count;
} MidiPartWrite;

// The standard that the message resets a module to, if it is a reset.
MidiStandard midi_sysex_reset(const MidiMessage* message);

MidiPartWrite midi_sysex_part_write(const MidiMessage* message);

// The value that is written to this address, or -1.
int midi_part_write_value(const MidiPartWrite* write, unsigned address);

// Makes a copy of a message that names channels, such as an octave tuning, name `routes[channel]`
// instead. Returns false if all of those are MIDI_NO_CHANNEL. Other messages stay as they are.
bool midi_sysex_reroute(uint8_t* bytes, size_t size, const uint8_t routes[MIDI_CHANNELS]);
