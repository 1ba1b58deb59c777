// One note: turns a pitch, a velocity and the controls into its strings' coefficients and state.
// Audio thread.
#pragma once

#include "dsp/voice/voice_state.h"

#include <stdbool.h>

// Call when the controls have changed, or the voice has by itself.
static inline void cg_voice_outdate(CgVoice* voice)
{
  voice->designed.is_current = false;
}

// Follows the gesture and the controls: at once if the voice is silent, else smoothly. Then, if
// `velocity` is above 0, excites it.
void cg_voice_play(CgVoice* voice, CgCommon* common, const CgGesture* gesture, double velocity);

// Whether cg_voice_play() needs a silent voice in place of this ringing one. A strike must have the
// present controls, zones and pitch from its first period, and a resonator's open string must have
// the present zones.
bool cg_voice_needs_new_strings(const CgVoice* voice, const CgCommon* common,
                                const CgGesture* gesture, double velocity);

// Whether too little is left of the note for a slur to carry.
bool cg_voice_is_faint(const CgVoice* voice);

// Call on every tick. Returns whether the voice is changing by itself, and must be outdated and
// played again.
bool cg_voice_tick(CgVoice* voice, const CgCommon* common);

// Fades the voice out, too quickly to be in the way and too slowly to click.
void cg_voice_dismiss(CgVoice* voice, const CgCommon* common);

// Brings strings that have died to exact rest. Returns whether the voice can then be stopped.
bool cg_voice_reap(CgVoice* voice, CgCommon* common);

void cg_voice_stop(CgVoice* voice, CgCommon* common);
