// The bodies that `body_type` chooses between.
#pragma once

#include "dsp/kernel/kernel.h"

enum { CG_BODY_TYPES = 6 };

typedef struct {
  float frequency; // Hz
  float q;
  float gain; // At the peak; its sign is the mode's phase at the listener
} CgBodyMode;

typedef struct {
  float direct; // What passes between the modes
  CgBodyMode modes[CG_BODY_MODES];
} CgBodyType;

extern const CgBodyType cg_body_types[CG_BODY_TYPES];
