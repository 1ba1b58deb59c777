// What a note will sound like. It is played on the engine itself, at 48 kHz, and measured.
#pragma once

#include "gui/model/partial_tracks.h"

#include <stddef.h>

enum { FORECAST_PARTIALS = TRACKED_PARTIALS, FORECAST_CURVE_POINTS = 97 };

enum { FORECAST_FIRST_KEY = 57 }; // The A that `decay` is stated for
enum { FORECAST_FIRST_VELOCITY = 100 };

#define FORECAST_FLOOR_DB (-90.0)

typedef struct {
  double frequency; // Hz
  double level;     // Its loudest in the attack: dB below the strongest, down to FORECAST_FLOOR_DB
  double t60;       // Seconds. A bow is lifted first
} ForecastPartial;

typedef struct {
  size_t partial_count; // Fewer than FORECAST_PARTIALS on a high key
  ForecastPartial partials[FORECAST_PARTIALS];

  // Gains of one trip, evenly spaced from 0 to half the rate.
  double bridge[FORECAST_CURVE_POINTS]; // |S|
  double trip[FORECAST_CURVE_POINTS];   // With the string's own damping too
  size_t string_number; // Which of the zones' strings these are for, from 1; or 0 with no zones

  // The bridge filter's coefficients as designed for this note, in the paper's notation. h is 0
  // unless the bridge is the three-tap one.
  double g;
  double h;
} Forecast;

// Starts as all zero. It is over a megabyte, so keep it off the stack.
typedef struct {
  Rehearsal rehearsal;
  PartialTracker tracker;
  PartialTracks tracks;
} Forecaster;

void forecaster_free(Forecaster* forecaster);

// An unmapped key has no partials, and the first key's bridge.
void forecast_note(Forecast* forecast, Forecaster* forecaster, const RehearsedNote* note);

// Just the partials' levels and frequencies, in a fraction of the time.
void forecast_levels(Forecast* forecast, Forecaster* forecaster, const RehearsedNote* note);
