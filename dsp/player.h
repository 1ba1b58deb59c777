// The state of the player's keys, wheels and pedals, and what it means for a note. Audio thread.
#pragma once

#include "dsp/controls.h"
#include "dsp/temperament.h"
#include "dsp/voice.h"

#include <stdbool.h>
#include <stdint.h>

enum {
  CG_CHANNELS = 16,
  CG_MASTER_CHANNEL = 0,          // Of the MPE zone, whose members follow it
  CG_DRONE_CHANNEL = CG_CHANNELS, // Out of MIDI's reach, and outside the voice limit
  CG_MEMBER_BEND_RANGE = 48,
};

// All zero is a channel at rest.
typedef struct {
  uint64_t pressed[CG_KEYS]; // The order in which the held keys went down; 0 for a key that is up
  bool latched[CG_KEYS];     // By the sostenuto pedal
  bool sostenuto;
  bool soft;
  bool pedal_was_lifted; // On this frame, though it may be down again

  // Semitones.
  float bend_range; // If has_bend_range
  bool has_bend_range;
  float coarse_tuning;
  float fine_tuning;
  float octave_tuning[12];

  // -1 to 1.
  float bend;
  float brightness;

  // 0 to 1.
  float sustain;
  float modulation;
  float pressure;
  float key_pressure[CG_KEYS];
  float volume_cut;
  float expression_cut;
} CgChannel;

typedef struct {
  CgChannel channels[CG_CHANNELS + 1];
  CgTemperament temperament;
  unsigned members; // Of the MPE zone; 0 if there is none
  float member_bend_range;
} CgPlayer;

// What one note remembers of how it has been played. All zero is a new note.
typedef struct {
  double pitch;      // The key's own, in fractional keys
  double slide;      // Semitones that a slur has yet to go
  double slide_step; // In one tick
  double vibrato_phase;
  bool has_vibrato;
  bool has_sounded;
  bool is_damped; // A damper that has fallen stays down until the key is played again

  // Its channel's. In an MPE zone they stop changing at key-up, as the channel may be used again.
  double bend; // Semitones
  double pressure;
  double brightness;
} CgExpression;

// In equal temperament. The key may be fractional. Any thread.
double cg_key_frequency(const CgSettings* settings, double key);

// What MIDI's "reset all controllers" resets.
void cg_channel_reset_controllers(CgChannel* channel);

void cg_channel_set_sustain(CgChannel* channel, float sustain);
void cg_channel_set_sostenuto(CgChannel* channel, bool is_down);

// How far the pedals hold a key's damper off the string, 0 to 1.
double cg_channel_pedal(const CgChannel* channel, unsigned key);

static inline bool cg_player_is_member(const CgPlayer* player, unsigned channel)
{
  return channel != CG_MASTER_CHANNEL && channel <= player->members;
}

// Brings the expression up to date, and returns what the voice of a note on channel `number` should
// do.
CgGesture cg_player_gesture(const CgPlayer* player, const CgSettings* settings, unsigned number,
                            unsigned key, CgExpression* expression);

// Starts a slide from wherever the note is to this pitch.
void cg_expression_slur(CgExpression* expression, double pitch, double ticks);

// Moves on by one tick of `seconds`. Returns whether the note's pitch has changed.
bool cg_expression_tick(CgExpression* expression, double seconds);
