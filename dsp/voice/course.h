// The coefficients of a note's strings: one, two or three, and their twin. Audio thread.
//
// A zone's strings ring apart. When the `strings` control asks for a course, all share the bridge
// and take its detuning, and any that the zone lacks are copies of its first ones.
#pragma once

#include "dsp/design/loop_filter.h"
#include "dsp/voice/voice_state.h"

#include <stddef.h>

// Fills loops[0..voice->strings), and loops[CG_TWIN] if the voice has one. The twin's gain from the
// bus takes no account of the damper. Returns the gains of the note as a whole.
CgStereo cg_course_design(CgLoop loops[CG_VOICE_STRINGS], const CgVoice* voice,
                          const CgCommon* common, const CgGesture* gesture, double frequency,
                          CgAllpasses allpasses);

// Which of the zone's strings this one is. The voice must have a zone.
static inline size_t cg_course_source(const CgVoice* voice, size_t string)
{
  return string % voice->zone.string_count;
}

// The share of its source's starting state that a string gets, where copies divide it.
double cg_course_copy_share(const CgVoice* voice, size_t string);

// The share that it gets of an excitation that is the same for all the strings.
double cg_course_share(const CgVoice* voice, size_t string);
