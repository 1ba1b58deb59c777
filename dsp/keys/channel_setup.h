// Changes that stop channels' notes and start their controllers afresh. Audio thread.
#pragma once

#include "dsp/keys/keyboard.h"

// Resizes an MPE zone, and gives it the standard's bend ranges. No members closes it.
void cg_configure_mpe(CgKeyboard* keyboard, CgMpeZone zone, unsigned members);

// Makes the zones what the `mpe` control says: a lower one of every channel, or none.
void cg_follow_mpe_control(CgKeyboard* keyboard);

// Fades out the notes, and forgets all that the player has set. The drone rings on.
void cg_restart_channels(CgKeyboard* keyboard);

// Fades every string out, and lets go of all keys, pedals and wheels. The tuning, the volumes and
// the zones of MPE stay, and a drone opens again.
void cg_panic(CgKeyboard* keyboard);
