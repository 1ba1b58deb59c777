// Plays the engine directly, with no host.
#pragma once

#include "dsp/base/float_mode.h"
#include "dsp/base/numbers.h"
#include "dsp/instrument.h"
#include "tests/support/measure.h"

enum { TAKE = 32 * CG_TICK };

typedef struct {
  float left[TAKE];
  float right[TAKE];
} Take;

static inline void set(CgInstrument* instrument, CgControl control, float value)
{
  CgSettings settings = instrument->common.settings;
  settings.value[control] = value;
  cg_instrument_set_controls(instrument, &settings);
}

// Returns the left side.
static inline Signal record_in_blocks(CgInstrument* instrument, Take* take, size_t frames,
                                      size_t block)
{
  const CgFloatMode mode = cg_float_mode_enter();
  for (size_t at = 0; at < frames; at += block) {
    cg_instrument_render(instrument, NULL, take->left + at, take->right + at,
                         cg_fewer(block, frames - at));
  }
  cg_float_mode_set(mode);
  return (Signal){take->left, frames, instrument->common.rate};
}

static inline Signal record(CgInstrument* instrument, Take* take, size_t frames)
{
  return record_in_blocks(instrument, take, frames, TAKE);
}
