// The state of one channel's keys, wheels, pedals and settings. Audio thread.
#pragma once

#include "dsp/params/temperament.h"

#include <stdbool.h>
#include <stdint.h>

enum { CG_OCTAVE_KEYS = 12 };

typedef struct {
  bool is_set;
  unsigned key;
} CgOptionalKey;

// What a channel has in common with the rest of its MPE zone.
typedef struct {
  bool sostenuto;
  bool soft;
  bool is_mono;
  bool portamento;
  bool has_portamento_time;
  float portamento_time; // Seconds

  // Semitones.
  float coarse_tuning;
  float fine_tuning;
  float extra_vibrato; // At full modulation, beyond the usual depth

  float pan; // -1 to 1

  // 0 to 1.
  float sustain;
  float modulation;
  float volume_cut;
  float expression_cut;
} CgSharedControllers;

// All zero is a channel at rest.
typedef struct {
  uint64_t pressed[CG_KEYS]; // The order in which the held keys went down; 0 for a key that is up
  bool latched[CG_KEYS];     // By the sostenuto pedal
  bool pedal_was_lifted;     // On this frame, though it may be down again

  CgOptionalKey newest;       // The last key played
  CgOptionalKey previous;     // The same before this frame, so that a chord slides from one key
  CgOptionalKey slide_source; // Named for the next note alone

  CgSharedControllers shared;

  // Semitones.
  float bend_range; // If has_bend_range
  bool has_bend_range;
  float octave_tuning[CG_OCTAVE_KEYS];

  // -1 to 1.
  float bend;
  float brightness;

  // 0 to 1.
  float pressure;
  float key_pressure[CG_KEYS];
} CgChannel;

void cg_channel_set_sustain(CgChannel* channel, float sustain);
void cg_channel_set_sostenuto(CgChannel* channel, bool is_down);

// How far the pedals hold a key's damper off the string, 0 to 1.
double cg_channel_pedal(const CgChannel* channel, unsigned key);

// Together, what MIDI's "reset all controllers" resets.
void cg_channel_lift_pedals(CgChannel* channel);
void cg_channel_reset_wheels(CgChannel* channel);

// Puts all but the octave's tuning to rest.
void cg_channel_restart(CgChannel* channel);

// Call once the strings have heard of all that happened on a frame.
void cg_channel_end_frame(CgChannel* channel);
