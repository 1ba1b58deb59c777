// Plays the keyboard from MIDI messages. Audio thread.
#pragma once

#include "dsp/keyboard.h"

#include <stddef.h>
#include <stdint.h>

typedef struct {
  uint16_t parameter[CG_CHANNELS];  // The selected RPN
  int16_t coarse_data[CG_CHANNELS]; // Its last data entry MSB, which an LSB completes
} MidiReceiver;

void midi_reset(MidiReceiver* midi);

// Ignores a message that is cut short, malformed or of no use.
void midi_receive(MidiReceiver* midi, CgKeyboard* keyboard, const uint8_t* message, size_t size);
