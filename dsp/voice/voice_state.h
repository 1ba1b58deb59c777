// What a voice holds, what it is told, and what all voices share. Audio thread.
#pragma once

#include "dsp/design/initial_wave.h"
#include "dsp/design/morph.h"
#include "dsp/design/spectrum.h"
#include "dsp/design/variation.h"
#include "dsp/output/declick.h"
#include "dsp/output/knock.h"
#include "dsp/params/controls.h"
#include "dsp/params/drawing.h"
#include "dsp/string/string.h"
#include "dsp/string/touch.h"
#include "dsp/string/voice_group.h"

#include <math.h>
#include <stdbool.h>

// The RMS of the wave of a note at full velocity. A six-note chord of them stays under full scale
// at the default gain.
#define CG_NOTE_RMS 0.1

// What all of an instrument's voices have in common.
typedef struct {
  CgKind kind;
  double rate;
  CgSettings settings;
  CgDrawing drawing;
  const CgZoneSet* zones; // Null for none
  unsigned zone_changes;  // How often they have been replaced
  CgAnalyser analyser;
  CgHarmonics shape; // Of the present exciter
  bool shape_is_stale;
  bool shape_has_velocity;
  float varied[2][CG_FINE_GRID]; // The shape as the present stroke makes it
  uint64_t random;               // For `variation`
  CgWaveMaker wave_maker;
  CgDeclick declick;
  CgKnocks knocks;
  bool has_input; // The resonator's last input sample was not 0
} CgCommon;

// What the player is doing to a note. All zero but the frequency is a plain, undamped note.
typedef struct {
  double frequency;    // Hz
  double key;          // Its pitch before any bend, as a fractional key: it chooses the zones
  double key_pan;      // -1 to 1, at full spread
  double channel_pan;  // -1 to 1, whatever the spread
  double damper;       // 0 off the string, 1 fully down
  double damper_speed; // -1 doubles `release`, and 1 halves it
  double attenuation;  // 0 is full level, 1 silence
  double pressure;     // 0 to 1, on a bow
  double brightness;   // -1 to 1
  bool is_soft;        // The soft pedal is down
  bool is_let_go;      // The key is up, though a pedal may hold the damper
} CgGesture;

// What a voice's strings were last designed for.
typedef struct {
  bool is_current; // Until cg_voice_outdate()
  CgGesture gesture;
  double frequency;
  float sympathy; // The twin's gain from the bus, with no damper
} CgDesigned;

enum { CG_EXCITER_KNOCK, CG_DAMPER_KNOCK, CG_VOICE_KNOCKS };

typedef struct {
  CgVoiceGroup* group;
  size_t lane;

  size_t strings; // 0 while silent
  size_t course;  // The `strings` control when the note began
  CgNoteZone zone;
  unsigned zone_changes; // The count when it took its zone
  CgDesigned designed;
  CgVariation variation;
  CgNoteKnock knocks[CG_VOICE_KNOCKS];
  double struck_level; // Of the last stroke, until the damper has been heard to fall; then 0
  size_t ticks;        // Since that stroke, while it is bowed
  CgDrift drift;
  bool has_twin;
  CgTouch touch;
  double first_period;
  bool is_listening; // Input or sympathy can drive it, so it is kept even when silent
  double sharpness;  // Cents that its tension has yet to settle by
  double settling;   // What is left of that, or of `swell_left`, after a tick
  double bow_level;  // 0 if it is not bowed
  double swell_left; // The share of a bowed note's level that has yet to swell in
} CgVoice;

static inline CgString cg_voice_string(const CgVoice* voice, size_t which)
{
  return (CgString){&voice->group->batches[which], voice->lane};
}

static inline bool cg_voice_has_zone(const CgVoice* voice)
{
  return voice->zone.string_count > 0;
}

// Where this stroke meets the string.
static inline double cg_voice_position(const CgVoice* voice, const CgSettings* settings)
{
  return cg_varied_position(&voice->variation, settings->value[CG_POSITION]);
}

// A bend keeps a string's energy, so its wave grows as it shortens. This gain brings the wave back
// to an even loudness, and whatever goes into the string is divided by it.
static inline double cg_voice_scale(const CgVoice* voice, const CgLoop* loop)
{
  return sqrt(loop->value[CG_PERIOD] / voice->first_period);
}
