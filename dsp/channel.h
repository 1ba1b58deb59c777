// One MIDI channel's keys, wheels and pedals, and what they mean for a note. Audio thread.
#pragma once

#include "dsp/controls.h"
#include "dsp/temperament.h"
#include "dsp/voice.h"

#include <stdbool.h>
#include <stdint.h>

enum { CG_CHANNELS = 16 };

typedef struct {
  uint64_t pressed[CG_KEYS]; // The order in which the held keys went down; 0 for a key that is up
  float bend;                // -1 to 1
  float bend_range;          // Semitones, if has_bend_range
  bool has_bend_range;
  // The rest are 0 to 1, and 0 at rest.
  float sustain;
  float modulation;
  float pressure;
  float key_pressure[CG_KEYS];
  float expression_cut;
} CgChannel;

// What MIDI's "reset all controllers" resets.
void cg_channel_reset_controllers(CgChannel* channel);

// In equal temperament. The key may be fractional.
double cg_key_frequency(const CgSettings* settings, double key);

CgGesture cg_channel_gesture(const CgChannel* channel, const CgSettings* settings, unsigned key);
