// What a loop's filters hold if a wave has always been passing through them. Audio thread.
#pragma once

#include "dsp/design/initial_wave.h"
#include "dsp/kernel/string_batch.h"

// The state just before the wave's sample 0, with sample n scaled by decay^n. Uses the partials up.
void cg_filter_state(const CgLoop* loop, float tuning, CgPartials* partials, double decay,
                     double memory[CG_MEMORY_COUNT]);

// That state's share of the loop's DC: all that the filters would still put out, in the units of
// the line's samples before they are scaled.
double cg_filter_dc(const CgLoop* loop, CgTuning tuning, double decay,
                    const double memory[CG_MEMORY_COUNT]);
