// The whole instrument, with no knowledge of any host. Play it through `keyboard`.
#pragma once

#include "dsp/base/smoother.h"
#include "dsp/kernel/kernel.h"
#include "dsp/keys/keyboard.h"
#include "dsp/output/body.h"
#include "dsp/output/radiation.h"
#include "dsp/params/controls.h"
#include "dsp/params/drawing.h"
#include "dsp/string/audio_input.h"
#include "dsp/string/voice_group.h"
#include "dsp/voice/voice.h"

#include <stddef.h>

enum { CG_MIN_RATE = 8000, CG_MAX_RATE = 384000 };

typedef struct {
  CgVoiceGroup groups[CG_VOICE_GROUPS];
  CgWorkspace workspace;
  const CgKernel* widest_kernel;
  CgRadiation radiation;
  alignas(CG_WIDEST_VECTOR) CgBody body;
  CgSmoother wet;
  CgInput input;
  bool has_started;
  size_t frame; // Within the tick
  size_t tick;
  CgKeyboard keyboard;
  CgCommon common;
  float* lines;
} CgInstrument;

// Set-up thread. Returns null when the rate is out of range or memory has run out.
CgInstrument* cg_instrument_new(CgKind kind, double rate, const CgKernel* kernel);
void cg_instrument_free(CgInstrument* instrument);

// The rest is for the audio thread, which should have flush-to-zero on (see float_mode.h).

// Silences the instrument and lets go of all keys and pedals. Controls and the drawing stay.
void cg_instrument_reset(CgInstrument* instrument);

// Values are clamped.
void cg_instrument_set_controls(CgInstrument* instrument, const CgSettings* settings);

void cg_instrument_set_drawing(CgInstrument* instrument, const CgDrawing* drawing);

// Null is no zones. The set must last until the next call; ringing notes keep what they took from
// the old one, but a resonator's open strings are replaced.
void cg_instrument_set_zones(CgInstrument* instrument, const CgZoneSet* zones);

// Ringing notes follow it. Setting the same one again leaves any retuning by MIDI alone.
void cg_instrument_set_temperament(CgInstrument* instrument, const CgTemperament* temperament);

// Forgets all that MIDI's tuning messages have changed.
void cg_instrument_undo_retuning(CgInstrument* instrument);

// The resonator's input. A side may be null, the same buffer as the other, or that of an output.
typedef struct {
  const float* left;
  const float* right;
} CgSides;

static inline CgSides cg_sides_after(CgSides sides, size_t frames)
{
  return (CgSides){sides.left ? sides.left + frames : NULL,
                   sides.right ? sides.right + frames : NULL};
}

// A null `input` is silence.
void cg_instrument_render(CgInstrument* instrument, const CgSides* input, float* left, float* right,
                          size_t frames);
