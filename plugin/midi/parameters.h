// Registered parameters (RPNs): the controllers that select, set and step them. Audio thread.
#pragma once

#include "dsp/keys/keyboard.h"
#include "plugin/midi/receiver.h"

MidiSelection midi_no_selection(void);

// Ignores any other controller.
void midi_receive_parameter(MidiSelection* selection, CgKeyboard* keyboard, unsigned channel,
                            unsigned controller, unsigned value);
