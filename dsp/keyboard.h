// Keys, pedals and wheels, and which voice plays which note. Audio thread.
//
// These calls only take note. The strings hear of it when the next frame is rendered, so all that
// happens on one frame acts together, whatever its order.
#pragma once

#include "dsp/channel.h"
#include "dsp/voice.h"

#include <stdbool.h>
#include <stdint.h>

enum {
  CG_MAX_VOICES = 128,
  CG_SLOTS = CG_MAX_VOICES + 32,  // The spares let stolen notes fade while new ones start
  CG_DRONE_CHANNEL = CG_CHANNELS, // Out of MIDI's reach, and outside the voice limit
};

typedef enum { CG_NOTE_FREE, CG_NOTE_PLAYING, CG_NOTE_LEAVING } CgNoteState;

typedef struct {
  CgVoice voice;
  CgNoteState state;
  unsigned channel;
  unsigned key;
  uint64_t order; // When it was last struck or dismissed
  float stroke;   // The velocity of a stroke that the string has yet to get, or 0
  bool stale;     // The voice has yet to follow a change
} CgNote;

typedef struct {
  CgCommon* common;
  CgChannel channels[CG_CHANNELS + 1];
  unsigned drone; // The one whose keys are down on CG_DRONE_CHANNEL
  CgNote notes[CG_SLOTS];
  uint8_t restless[CG_SLOTS / CG_LANES]; // A bit for each voice that may be changing by itself
  CgTemperament temperament;
  uint64_t clock;
  bool pending;
} CgKeyboard;

// Lets go of everything and stops every voice.
void cg_keyboard_reset(CgKeyboard* keyboard);

// Channels count from 0. Velocity is above 0, and at most 1.
void cg_key_down(CgKeyboard* keyboard, unsigned channel, unsigned key, float velocity);
void cg_key_up(CgKeyboard* keyboard, unsigned channel, unsigned key);
void cg_all_keys_up(CgKeyboard* keyboard, unsigned channel);
void cg_all_sound_off(CgKeyboard* keyboard, unsigned channel);

// The channel's wheels and pedals, for changing. Its notes will follow.
CgChannel* cg_keyboard_channel(CgKeyboard* keyboard, unsigned channel);

// Call after the controls have changed.
void cg_keyboard_refresh(CgKeyboard* keyboard);

// Passes all that has happened on to the strings.
void cg_keyboard_commit(CgKeyboard* keyboard);

// Moves one rack's notes on by a tick. If `reap`, frees those that have died.
void cg_keyboard_tick(CgKeyboard* keyboard, size_t rack, bool reap);
