// The coefficients of a note's strings: one, two or three on one bridge, and their twin.
// Audio thread.
#pragma once

#include "dsp/design/loop_filter.h"
#include "dsp/voice/voice_state.h"

#include <stddef.h>

// Fills loops[0..voice->strings), and loops[CG_TWIN] if the voice has one.
void cg_course_design(CgLoop loops[CG_VOICE_STRINGS], const CgVoice* voice, const CgCommon* common,
                      const CgGesture* gesture, double frequency, size_t sections);

// The share of a strike that one of a course's strings gets.
double cg_course_share(size_t strings, size_t string);
