// Follows what the sound module on one port would make of each channel: drums, part of an MPE
// zone, or mono.
#pragma once

#include "tools/midi/sysex.h"

enum { MIDI_LOWER_MASTER = 0, MIDI_UPPER_MASTER = 15, MIDI_MAX_MEMBERS = 15 };
enum { MIDI_RPN_BEND_RANGE = 0, MIDI_RPN_ZONE = 6 };

typedef enum { MIDI_SOUND_UNSAID, MIDI_SOUND_MELODIC, MIDI_SOUND_DRUMS } MidiSound;

typedef struct {
  bool has_new_bank; // A bank counts from the next program change.
  uint8_t bank;
  MidiSound sound; // What the bank says. It overrules the parts.
  uint16_t rpn;
  bool has_bend_range;
  bool has_portamento_time;
  bool is_omni_off;
  unsigned mono_count; // How many channels, from this one upward, it has made mono.
} MidiModuleChannel;

typedef struct {
  MidiStandard standard;
  struct {
    unsigned channel; // Any other number than a channel's turns the part off.
    bool is_drums;
  } parts[MIDI_CHANNELS];
  MidiModuleChannel channels[MIDI_CHANNELS];
  bool starts_as_zone;
  unsigned lower_members;
  unsigned upper_members;
} MidiModule;

// With `mpe`, all channels are one lower zone at first and after a reset.
void midi_module_init(MidiModule* module, bool mpe);
void midi_module_follow(MidiModule* module, const MidiMessage* message);

// As a member or as the master.
bool midi_module_is_in_zone(const MidiModule* module, unsigned channel);
bool midi_module_is_drums(const MidiModule* module, unsigned channel);
