// Starts a voice's unpitched sounds, as loud as the `noise` control says. Audio thread.
#pragma once

#include "dsp/voice/excite.h"

// The zones' knock if the voice has a zone and is not bowed, and else the exciter's own.
void cg_voice_knock(CgVoice* voice, CgCommon* common, const CgMorph* morph, CgStrike strike);

// Call when the damper is on the string. It is heard once for each stroke.
void cg_voice_drop_damper(CgVoice* voice, CgCommon* common);
