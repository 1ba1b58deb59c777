// Puts a wave into a string's delay line and filters. Audio thread.
#pragma once

#include "dsp/design/initial_wave.h"
#include "dsp/string/string.h"

// Adds `gain` times the wave to whatever the string holds, and uses the wave up.
// `loop` is the string's present one, for which the wave was made. Returns the step that this makes
// in the output.
CgStereo cg_load_wave(CgString string, const CgLoop* loop, CgWave wave, double gain);
