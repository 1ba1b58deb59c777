// System-exclusive messages: the universal ones, Roland's GS and Yamaha's XG. Audio thread.
//
// `message` runs from F0 to F7. Catgut answers to every device number, and ignores a malformed
// message whole.
#pragma once

#include "dsp/keys/keyboard.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Whether it is a GM, GM2, GS or XG reset.
bool midi_is_reset_sysex(const uint8_t* message, size_t size);

// Acts on any other.
void midi_receive_sysex(CgKeyboard* keyboard, const uint8_t* message, size_t size);
