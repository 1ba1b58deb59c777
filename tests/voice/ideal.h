// The ideal string, for tests that drive dsp/ with no plugin around it.
#pragma once

#include "dsp/instrument.h"

static inline CgSettings ideal_settings(void)
{
  CgSettings settings = cg_default_settings();
  const CgControl colours[] = {CG_WIDTH,     CG_DYNAMICS, CG_DECAY_TRACK, CG_DAMPING, CG_SPREAD,
                               CG_STIFFNESS, CG_TENSION,  CG_BODY,        CG_SYMPATHY};
  for (size_t i = 0; i < sizeof colours / sizeof *colours; ++i) {
    settings.value[colours[i]] = 0.0F;
  }
  return settings;
}
