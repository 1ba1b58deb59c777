// Sets a voice's strings moving with the present exciter. Audio thread.
#pragma once

#include "dsp/voice/voice_state.h"

// Velocity is above 0, and at most 1.
double cg_velocity_level(double velocity);

typedef struct {
  double velocity;
  bool is_soft;    // The soft pedal is down
  bool is_ringing; // The strings are already moving
} CgStrike;

// One low-pass over another, as their time constants in samples.
typedef struct {
  double wanted;
  double present;
} CgTilt;

// How this strike's tone differs from that of the voice's zone.
CgTilt cg_zone_tilt(const CgVoice* voice, const CgCommon* common, CgStrike strike);

// `morph` is the one that gave the voice its zone, and has no zones if the voice has none.
void cg_excite_voice(CgVoice* voice, CgCommon* common, const CgMorph* morph, CgStrike strike);
