// The paper's FDTD scheme, set up as the twin of a production voice.
#pragma once

#include "dsp/instrument.h"
#include "dsp/paper/fdtd.h"

enum { ORACLE_MAX_LENGTH = 400 };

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

/// Gives the oracle the voice's bridge, loss and starting shape.
void oracle_start(Oracle* oracle, CgInstrument* instrument, const CgVoice* voice, size_t length);

/// Gives the oracle the voice's bridge and a junction, with the voice's own line as its waves,
/// since velocity obeys the same scheme as displacement. The line must be at rest but between the
/// junction and the bridge.
void oracle_start_with_junction(Oracle* oracle, const CgVoice* voice, size_t length,
                                CgModelJunction junction);

/// Renders both, and returns their largest difference over the peak, overall level apart.
double oracle_compare(Oracle* oracle, CgInstrument* instrument, size_t frames);
