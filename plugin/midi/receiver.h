// What must be remembered from one MIDI message to understand a later one.
#pragma once

#include "dsp/keys/mpe.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
  uint16_t number; // Of the selected RPN
  bool has_msb;
  uint8_t msb; // Of its last data entry, which an LSB completes
} MidiSelection;

typedef struct {
  MidiSelection selection;
  bool is_omni_off;
  uint8_t mono_followers; // How many channels above it its last "mono on" took along
} MidiChannel;

typedef struct {
  MidiChannel channels[CG_CHANNELS];
} MidiReceiver;
