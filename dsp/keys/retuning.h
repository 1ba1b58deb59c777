// The keyboard's temperament, and what a player changes on top of it. Ringing notes follow.
// Audio thread.
#pragma once

#include "dsp/keys/keyboard.h"

// Undoes any retuning, unless the temperament is the one already set.
void cg_set_temperament(CgKeyboard* keyboard, const CgTemperament* temperament);

// Replaces the key's pitch, in fractional keys, on every channel.
void cg_retune_key(CgKeyboard* keyboard, unsigned key, double pitch);

// Moves one note of every octave, where 0 is C, away from its keys' pitches.
void cg_retune_octave(CgKeyboard* keyboard, unsigned channel, unsigned note, float semitones);

// Undoes those two.
void cg_undo_retuning(CgKeyboard* keyboard);
