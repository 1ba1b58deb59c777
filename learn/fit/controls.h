// The controls of a learned preset. Any thread.
#pragma once

#include "dsp/params/controls.h"
#include "dsp/params/zone.h"

#include <stddef.h>

// Hz, in tune.
double learn_key_frequency(unsigned key);

// Controls that play zones and add nothing to them.
CgSettings learn_reference_settings(void);

// Those controls, with `decay`, `decay_track`, `damping` and `stiffness` at the best overall fit to
// zones that are relative to them. The zones are changed to be relative to the result, so that they
// sound as they did.
CgSettings learn_fit_controls(CgZone* zones, size_t count);

// Makes a zone that is relative to one set of controls sound the same under another.
void learn_rebase(CgZone* zone, const CgSettings* from, const CgSettings* to);
