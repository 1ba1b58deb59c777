// What a note will sound like, worked out from the instrument's own shape and loop at 48 kHz.
#pragma once

#include "dsp/design/shape.h"
#include "dsp/params/controls.h"
#include "dsp/params/drawing.h"

#include <stddef.h>

enum { FORECAST_RATE = 48000, FORECAST_PARTIALS = 32, FORECAST_CURVE_POINTS = 97 };

enum { FORECAST_FIRST_KEY = 57 }; // The A that `decay` is stated for

#define FORECAST_FLOOR_DB (-120.0)

typedef struct {
  double frequency; // Hz
  double level;     // dB below the strongest partial at full velocity, down to FORECAST_FLOOR_DB
  double t60;       // Seconds
} ForecastPartial;

typedef struct {
  size_t partial_count; // Fewer than FORECAST_PARTIALS on a high key
  ForecastPartial partials[FORECAST_PARTIALS];

  // Gains of one trip, evenly spaced from 0 to half the rate.
  double bridge[FORECAST_CURVE_POINTS]; // |S|
  double trip[FORECAST_CURVE_POINTS];   // With the string's own damping too

  // The bridge filter's coefficients as designed for this note, in the paper's notation. h is 0
  // unless the bridge is the three-tap one.
  double g;
  double h;
} Forecast;

// `pitch` is a CgTemperament's. An unmapped key has no partials, and the first key's bridge.
// `analyser` is over 150 kB, so keep it off the stack.
void forecast_note(Forecast* forecast, CgAnalyser* analyser, const CgSettings* settings,
                   const CgDrawing* drawing, double pitch);
