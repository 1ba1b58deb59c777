// Controllers that stand in for a reset of one port, since a real one would reach the others too.
#pragma once

#include "tools/midi/module.h"

enum { MIDI_PORT_RESET_ROOM = 24 * MIDI_CHANNELS };

typedef struct {
  uint8_t messages[MIDI_PORT_RESET_ROOM][3];
  size_t count;
} MidiPortReset;

// `module` is as it was before the reset. `bend_range` (semitones) and `glide` (seconds) are the
// instrument's controls: no controller hands a channel back to them, so their values are sent.
MidiPortReset midi_port_reset(const MidiModule* module, float bend_range, float glide);
