// The MIDI Tuning Standard's system-exclusive messages. Audio thread.
#pragma once

#include "dsp/keyboard.h"

#include <stddef.h>
#include <stdint.h>

// `message` runs from F0 to F7. Any other message, or a malformed one, is ignored whole.
void midi_receive_tuning(CgKeyboard* keyboard, const uint8_t* message, size_t size);
