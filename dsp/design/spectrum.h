// From a string's starting state to the harmonics of its travelling wave:
//
//   displacement and sweep -> K state -> T^-1 -> y+ and y- -> one period of slope -> harmonics
//
// T^-1 is linear and the result does not depend on the pitch, so this is done once for a state, and
// serves every note. Any thread; nothing allocates.
#pragma once

#include "dsp/base/fft.h"
#include "dsp/params/zone.h"

#include <stddef.h>

// The pieces into which the string is cut for a drawing, and for a zone's modes.
enum { CG_FINE_GRID = 2048, CG_ZONE_GRID = 2 * CG_ZONE_MODES };

// The wave that reaches the bridge is the sum over k of Re(phasor[k - 1] exp(2 pi j k t / period)).
// The arrays can be read up to the next multiple of 16.
typedef struct {
  const float* real;
  const float* imaginary;
  size_t count;
} CgHarmonics;

typedef struct {
  // The caller's part. Node 0 is the bridge, and the sweep is the integral of velocity from there.
  double displacement[CG_FINE_GRID + 1];
  double sweep[CG_FINE_GRID + 1];

  double before[CG_FINE_GRID + 1];
  double left[CG_FINE_GRID + 1];
  float slope[2 * CG_FINE_GRID];
  float real[CG_FINE_GRID + 1];
  float imaginary[CG_FINE_GRID + 1];
  float tables[CG_FFT_TABLES(2 * CG_FINE_GRID)];
  float work[CG_FFT_WORK(2 * CG_FINE_GRID)];
} CgAnalyser;

// Not for the audio thread. `grid` is the finest that it is to serve.
void cg_analyser_init(CgAnalyser* analyser, size_t grid);

// The results of these two last until the analyser's next use.

// For a state on the fine grid that is straight between its nodes. The wave is scaled to an RMS
// of 1.
CgHarmonics cg_harmonics_of_nodes(CgAnalyser* analyser);

// For a zone's string, at its own scale.
CgHarmonics cg_harmonics_of_modes(CgAnalyser* analyser, const CgMode* modes, size_t count);
