// Which controls the present settings leave without effect.
#pragma once

#include "dsp/params/controls.h"

// Why the control has no effect with these settings, or null if it has one.
const char* why_inactive(CgKind kind, const CgSettings* settings, CgControl control);
