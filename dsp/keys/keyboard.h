// Plays the voices from keys, pedals and wheels. Audio thread.
//
// Pitches, gains and strikes reach the strings when the next frame is rendered, so all that happens
// on one frame acts together, whatever its order. Only a stolen note starts to fade at once.
#pragma once

#include "dsp/keys/player.h"
#include "dsp/keys/voice_allocator.h"
#include "dsp/voice/voice.h"

#include <stdbool.h>
#include <stdint.h>

enum { CG_DRONE_UNOPENED = 0xFF };

// Designing a note's strings takes microseconds. So that no block has to design all of them, notes
// take turns to follow the controls, and their own tension, vibrato and slides: this many at once.
enum { CG_TURN = 32 };

typedef struct {
  CgCommon* common;
  CgPlayer player;
  CgTemperament temperament; // As it was set, before any retuning by the player
  CgVoiceAllocator allocator;
  unsigned drone; // The one whose keys are down on CG_DRONE_CHANNEL

  // A bit for each note.
  CgLanes stale[CG_VOICE_GROUPS];    // Its voice has yet to follow a change
  CgLanes restless[CG_VOICE_GROUPS]; // It may be changing by itself
  CgLanes turned[CG_VOICE_GROUPS];   // It has followed a wheel in this tick...
  CgLanes deferred[CG_VOICE_GROUPS]; // ...and will follow again on the next
  CgLanes waiting[CG_VOICE_GROUPS];  // For its turn to follow the controls, or its own change
  size_t next_turn;                  // A group
  bool owes_turn;
  bool pending;
} CgKeyboard;

// Stops every voice at once.
void cg_keyboard_stop(CgKeyboard* keyboard);

// Channels count from 0. Velocity is above 0, and at most 1. The speed of a release is -1 to 1,
// where 0 takes as long as the `release` control says.
void cg_key_down(CgKeyboard* keyboard, unsigned channel, unsigned key, float velocity);
void cg_key_up(CgKeyboard* keyboard, unsigned channel, unsigned key, float speed);
void cg_all_keys_up(CgKeyboard* keyboard, unsigned channel);
void cg_all_sound_off(CgKeyboard* keyboard, unsigned channel);

// The channel's wheels and pedals, for changing. Its notes will follow, and a master's zone too.
CgChannel* cg_keyboard_channel(CgKeyboard* keyboard, unsigned channel);

// The same for a wheel, which may move very often: a ringing note follows it once in a tick.
CgChannel* cg_keyboard_wheel(CgKeyboard* keyboard, unsigned channel);

// Call after anything else in `player` has changed.
void cg_keyboard_refresh(CgKeyboard* keyboard);

// Call after the controls have changed. CG_TURN ringing notes follow at once, and as many more on
// each tick.
void cg_keyboard_follow_controls(CgKeyboard* keyboard);

// Passes all that has happened on to the strings.
void cg_keyboard_commit(CgKeyboard* keyboard);

// Moves one group's notes on by a tick. If `reap`, frees those that have died.
void cg_keyboard_tick(CgKeyboard* keyboard, size_t group, bool reap);
