// What sets the string moving, and how far the editor's models can follow it.
//
// A pluck, a strike and a drawing are starting states. A hammer, a bow and the resonator's input
// act over time, so slow motion and the forecast use the nearest starting state, and say so.
#pragma once

#include "dsp/params/controls.h"
#include "gui/model/forecast.h"
#include "gui/model/sketch.h"

typedef enum {
  SOURCE_PLUCK = CG_EXCITER_PLUCK,
  SOURCE_STRIKE = CG_EXCITER_STRIKE,
  SOURCE_DRAWN = CG_EXCITER_DRAWN,
  SOURCE_HAMMER = CG_EXCITER_HAMMER,
  SOURCE_BOW = CG_EXCITER_BOW,
  SOURCE_INPUT,
  SOURCE_COUNT
} Source;

Source source_of(CgKind kind, const CgSettings* settings);

// The string as a note begins.
Sketch source_start(Source source, const CgSettings* settings, const CgDrawing* drawing);

// What slow motion plays: `start`, or a strike if the source begins with the string at rest.
Sketch source_stand_in(Source source, const CgSettings* settings, const Sketch* start);

// forecast_note(), for any source.
void source_forecast(Source source, Forecast* forecast, CgShape* scratch,
                     const CgSettings* settings, const CgDrawing* drawing, double pitch);
