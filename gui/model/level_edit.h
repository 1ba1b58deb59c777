// Puts partials at chosen levels, by scaling their modes in every string of a state.
//
// A partial's level in dB is its modes' size plus a transfer, which holds the body, the pickup and
// all else on the way. Each forecast of the result corrects that transfer.
#pragma once

#include "dsp/params/zone.h"
#include "gui/model/forecast.h"

#define LEVEL_EDIT_SILENCE_DB (-60.0) // A partial that is put this low is taken out

typedef struct {
  CgZone base;
  double usual_transfer;
  struct {
    bool is_moved;
    double goal; // Where it was put, or else where it was
    double transfer;
    double size; // As last applied
    CgMode trim; // Added to the first string's mode: see level_trim.h
  } partials[FORECAST_PARTIALS];
} LevelEdit;

// `heard` is the forecast of `base`, whose levels set the scale.
void level_edit_begin(LevelEdit* edit, const CgZone* base, const Forecast* heard);

void level_edit_move(LevelEdit* edit, size_t partial, double level);

// Changes `zone`, which is a copy of the base. Its modes keep their phases, and its strings
// their shares of each partial.
void level_edit_apply(LevelEdit* edit, CgZone* zone);

// The dB to add to a forecast's levels, so that the unmoved partials stay in place.
double level_edit_offset(const LevelEdit* edit, const Forecast* heard);

// Learns from the forecast of what was last applied. Returns the most by which a moved partial is
// off its goal, in dB.
double level_edit_hear(LevelEdit* edit, const Forecast* heard);
