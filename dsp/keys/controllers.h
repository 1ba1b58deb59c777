// Moves the keyboard's wheels, pedals and settings. Audio thread.
//
// Channels count from 0. What is done to an MPE master is done to its zone.
#pragma once

#include "dsp/keys/keyboard.h"

typedef enum {
  // A member's add to its master's.
  CG_CHANNEL_BEND,       // -1 to 1
  CG_CHANNEL_BRIGHTNESS, // -1 to 1
  CG_CHANNEL_PRESSURE,   // 0 to 1

  CG_CHANNEL_MODULATION, // 0 to 1
  CG_CHANNEL_VOLUME,     // 0 to 1
  CG_CHANNEL_EXPRESSION, // 0 to 1
  CG_CHANNEL_PAN,        // -1 to 1

  // A member has no pedals of its own.
  CG_CHANNEL_SUSTAIN,   // 0 to 1
  CG_CHANNEL_SOSTENUTO, // 0 or 1
  CG_CHANNEL_SOFT,      // 0 or 1

  CG_CHANNEL_PORTAMENTO,      // 0 or 1
  CG_CHANNEL_PORTAMENTO_TIME, // Seconds
} CgController;

// In semitones.
typedef enum {
  CG_PARAMETER_BEND_RANGE, // A member's is that of all its zone's members, and a master's its own
  CG_PARAMETER_FINE_TUNING,
  CG_PARAMETER_COARSE_TUNING,
  CG_PARAMETER_VIBRATO_RANGE,
} CgParameter;

void cg_set_controller(CgKeyboard* keyboard, unsigned channel, CgController controller,
                       float value);
void cg_set_key_pressure(CgKeyboard* keyboard, unsigned channel, unsigned key, float pressure);

// The channel's next note slides from this key.
void cg_set_slide_source(CgKeyboard* keyboard, unsigned channel, unsigned key);

void cg_set_parameter(CgKeyboard* keyboard, unsigned channel, CgParameter parameter,
                      float semitones);
float cg_parameter(const CgKeyboard* keyboard, unsigned channel, CgParameter parameter);

// Gives every channel's bend range back to the `bend_range` control.
void cg_forget_bend_ranges(CgKeyboard* keyboard);

// Lets go of the keys, and plays one note at a time or many. A member speaks for its zone.
void cg_set_mono(CgKeyboard* keyboard, unsigned channel, bool is_mono);

void cg_reset_controllers(CgKeyboard* keyboard, unsigned channel);
void cg_release_keys(CgKeyboard* keyboard, unsigned channel);
void cg_fade_notes(CgKeyboard* keyboard, unsigned channel);

// For all notes, the drone's included. Volume is 0 to 1.
void cg_set_global_volume(CgKeyboard* keyboard, float volume);
void cg_set_global_fine_tuning(CgKeyboard* keyboard, float semitones);
void cg_set_global_coarse_tuning(CgKeyboard* keyboard, float semitones);
