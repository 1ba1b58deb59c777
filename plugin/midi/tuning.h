// The MIDI Tuning Standard's messages. Audio thread.
#pragma once

#include "dsp/keys/keyboard.h"

#include <stddef.h>
#include <stdint.h>

// `body` is the data bytes between the form and F7. If their number is wrong, they are ignored.
void midi_receive_tuning(CgKeyboard* keyboard, unsigned form, const uint8_t* body, size_t size);

// Retunes `count` notes of the octave from `first`, where 0 is C. An offset of 64 is none.
void midi_tune_octave_in_cents(CgKeyboard* keyboard, unsigned channel, unsigned first,
                               const uint8_t* offsets, size_t count);
