// Plays the keyboard from MIDI messages. Audio thread.
#pragma once

#include "dsp/keys/keyboard.h"
#include "plugin/midi/receiver.h"

#include <stddef.h>
#include <stdint.h>

void midi_reset(MidiReceiver* midi);

// Ignores a message that is cut short, malformed or of no use.
void midi_receive(MidiReceiver* midi, CgKeyboard* keyboard, const uint8_t* message, size_t size);
