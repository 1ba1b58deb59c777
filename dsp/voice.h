// One note: turns a pitch, a velocity and the controls into a string's coefficients and state.
// Audio thread.
#pragma once

#include "dsp/controls.h"
#include "dsp/drawing.h"
#include "dsp/lane.h"
#include "dsp/residue.h"
#include "dsp/shape.h"
#include "dsp/wave.h"

#include <stdbool.h>

// What all of an instrument's voices have in common.
typedef struct {
  double rate;
  CgSettings settings;
  CgDrawing drawing;
  CgShape shape; // Of the present exciter
  bool shape_is_stale;
  CgWaveMaker wave_maker;
  CgResidue residue;
} CgCommon;

// What the player is doing to a note.
typedef struct {
  double frequency; // Hz
  double pan;       // -1 to 1, at full spread
  double damper;    // 0 off the string, 1 fully down
} CgGesture;

typedef struct {
  CgLane lane;
  bool sounding;
} CgVoice;

// Follows the gesture and the controls: at once if the voice is silent, else smoothly.
void cg_voice_follow(CgVoice* voice, const CgCommon* common, const CgGesture* gesture);

// Excites a voice that is following a gesture. Velocity is 0 to 1.
void cg_voice_excite(CgVoice* voice, CgCommon* common, double velocity);

// Fades the voice out, too quickly to be in the way and too slowly to click.
void cg_voice_dismiss(CgVoice* voice, const CgCommon* common);

bool cg_voice_has_died(const CgVoice* voice);

void cg_voice_stop(CgVoice* voice, CgCommon* common);
