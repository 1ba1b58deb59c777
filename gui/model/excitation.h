// What sets the string moving, and how far the editor's models can follow it.
//
// A pluck, a strike and a drawing are starting states. A hammer, a bow and the resonator's input
// act over time, so slow motion uses the nearest starting state, and says so.
#pragma once

#include "dsp/params/controls.h"
#include "gui/model/sketch.h"

typedef enum {
  EXCITATION_PLUCK = CG_EXCITER_PLUCK,
  EXCITATION_STRIKE = CG_EXCITER_STRIKE,
  EXCITATION_DRAWN = CG_EXCITER_DRAWN,
  EXCITATION_HAMMER = CG_EXCITER_HAMMER,
  EXCITATION_BOW = CG_EXCITER_BOW,
  EXCITATION_INPUT,
  EXCITATION_COUNT
} Excitation;

Excitation excitation_of(CgKind kind, const CgSettings* settings);

// The string as a note begins.
Sketch excitation_start(Excitation excitation, const CgSettings* settings,
                        const CgDrawing* drawing);

// What slow motion plays: `start`, or a strike if the excitation begins with the string at rest.
Sketch excitation_stand_in(Excitation excitation, const CgSettings* settings, const Sketch* start);
