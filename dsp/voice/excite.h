// Sets a voice's strings moving with the present exciter. Audio thread.
#pragma once

#include "dsp/voice/voice_state.h"

// Velocity is above 0, and at most 1.
double cg_velocity_level(double velocity);

void cg_excite_voice(CgVoice* voice, CgCommon* common, double velocity, bool is_soft,
                     bool is_ringing);
