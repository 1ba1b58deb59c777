// Control changes and channel mode messages. Audio thread.
#pragma once

#include "dsp/keys/keyboard.h"
#include "plugin/midi/receiver.h"

void midi_receive_controller(MidiReceiver* midi, CgKeyboard* keyboard, unsigned channel,
                             unsigned controller, unsigned value);
