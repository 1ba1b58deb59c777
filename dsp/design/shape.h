// The starting state that each exciter gives the string. Any thread; nothing allocates.
//
// u is the distance from the bridge, in string lengths. A state is the displacement y(u) and the
// sweep W(u), which is the integral of velocity from 0 to u.
#pragma once

#include "dsp/design/spectrum.h"
#include "dsp/params/controls.h"
#include "dsp/params/drawing.h"

#include <stddef.h>

// These fill grid + 1 evenly spaced values from the bridge to the nut. A contact is `width` wide,
// or as much as fits on the string.

// A string at rest, pulled aside by a unit force.
void cg_pluck_displacement(double position, double width, size_t grid, double* displacement);

// A straight string, given a unit impulse. The contact is at least one piece wide.
void cg_strike_sweep(double position, double width, size_t grid, double* sweep);

// The present exciter's wave. The bow's is Helmholtz motion, and the hammer's is a strike.
CgHarmonics cg_harmonics_of_exciter(CgAnalyser* analyser, const CgSettings* settings,
                                    const CgDrawing* drawing);
