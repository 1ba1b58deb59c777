// The paper's FDTD scheme, set up as the twin of a production voice.
#pragma once

#include "dsp/instrument.h"
#include "dsp/paper/fdtd.h"

enum { ORACLE_MAX_LENGTH = 400, ORACLE_MAX_MODES = ORACLE_MAX_LENGTH + 2 };

typedef struct {
  CgFdtd fdtd;
  CgModel model;
  CgModelJunction junction;
  bool holds_velocity;
  double taps[3];
  double storage[8 * ORACLE_MAX_LENGTH];
} Oracle;

/// Tunes the instrument's first voice so that its line and allpass hold exactly 2 · length
/// samples, and excites it.
CgVoice* play_whole_string(CgInstrument* instrument, size_t length);

/// The starting state that the last note was given. tests/design/test_harmonics.c holds it
/// to the exciter's own Fourier series.
size_t exciter_modes(const CgInstrument* instrument, CgMode modes[ORACLE_MAX_MODES]);

/// Gives the oracle the voice's bridge and loss, and this starting state.
void oracle_start(Oracle* oracle, const CgVoice* voice, size_t length, const CgMode* modes,
                  size_t count);

/// Gives the oracle the voice's bridge and a junction, with the voice's own line as its waves,
/// since velocity obeys the same scheme as displacement. The line must be at rest but between the
/// junction and the bridge.
void oracle_start_with_junction(Oracle* oracle, const CgVoice* voice, size_t length,
                                CgModelJunction junction);

/// Renders both, and returns their largest difference over the peak, overall level apart.
double oracle_compare(Oracle* oracle, CgInstrument* instrument, size_t frames);
