#include "tools/midi/module.h"

#include "tools/midi/track.h"

#include <lv2/midi/midi.h>

enum { GM_DRUM_CHANNEL = 9, RPN_NONE = 0x3FFF };
enum { GM2_DRUM_BANK = 120, GM2_MELODIC_BANK = 121, XG_EFFECT_BANK = 126, XG_DRUM_BANK = 127 };

// The addresses of a part's parameters.
enum { GS_CHANNEL = 0x02, GS_USE_FOR_RHYTHM = 0x15, XG_CHANNEL = 0x04, XG_PART_MODE = 0x07 };

static void reset(MidiModule* module, MidiStandard standard)
{
  module->standard = standard;
  module->lower_members = module->starts_as_zone ? MIDI_MAX_MEMBERS : 0;
  module->upper_members = 0;
  for (unsigned i = 0; i < MIDI_CHANNELS; ++i) {
    module->parts[i].channel = i;
    module->parts[i].is_drums = i == GM_DRUM_CHANNEL;
    module->channels[i] = (MidiModuleChannel){.rpn = RPN_NONE};
  }
}

void midi_module_init(MidiModule* module, bool mpe)
{
  *module = (MidiModule){.starts_as_zone = mpe};
  reset(module, MIDI_GM);
}

static void write_part(MidiModule* module, const MidiPartWrite* write)
{
  const bool is_gs = write->standard == MIDI_GS;
  const int channel = midi_part_write_value(write, is_gs ? GS_CHANNEL : XG_CHANNEL);
  const int mode = midi_part_write_value(write, is_gs ? GS_USE_FOR_RHYTHM : XG_PART_MODE);
  if (channel >= 0) {
    module->parts[write->part].channel = (unsigned)channel;
  }
  if (mode >= 0) {
    module->parts[write->part].is_drums = mode > 0;
    module->channels[write->part].sound = MIDI_SOUND_UNSAID;
  }
}

static MidiSound sound_of_bank(MidiStandard standard, unsigned bank)
{
  // In GS, XG's two drum banks hold the melodic sounds of older modules.
  const bool is_xg_kit = (bank == XG_DRUM_BANK || bank == XG_EFFECT_BANK) && standard != MIDI_GS;
  if (bank == GM2_DRUM_BANK || is_xg_kit) {
    return MIDI_SOUND_DRUMS;
  }
  return bank == GM2_MELODIC_BANK || standard == MIDI_XG ? MIDI_SOUND_MELODIC : MIDI_SOUND_UNSAID;
}

// The zone that was set last takes the channels that both want.
static void set_zone(unsigned* members, unsigned* others, unsigned count)
{
  *members = count < MIDI_MAX_MEMBERS ? count : MIDI_MAX_MEMBERS;
  const unsigned room = *members < MIDI_MAX_MEMBERS ? MIDI_MAX_MEMBERS - 1 - *members : 0;
  if (count > 0 && *others > room) {
    *others = room;
  }
}

static void enter_data(MidiModule* module, unsigned number, unsigned value)
{
  MidiModuleChannel* channel = &module->channels[number];
  channel->has_bend_range |= channel->rpn == MIDI_RPN_BEND_RANGE || channel->rpn == MIDI_RPN_ZONE;
  if (channel->rpn == MIDI_RPN_ZONE && number == MIDI_LOWER_MASTER) {
    set_zone(&module->lower_members, &module->upper_members, value);
  } else if (channel->rpn == MIDI_RPN_ZONE && number == MIDI_UPPER_MASTER) {
    set_zone(&module->upper_members, &module->lower_members, value);
  }
}

// As the plugin counts them: see "Mono channels" in docs/midi.md.
static unsigned count_mono_channels(const MidiModuleChannel* channel, unsigned number,
                                    unsigned value)
{
  const unsigned rest = MIDI_CHANNELS - number;
  if (value == 0 || value > MIDI_CHANNELS) {
    return value == 0 && channel->is_omni_off ? rest : 1;
  }
  return value < rest ? value : rest;
}

static void follow_controller(MidiModule* module, unsigned number, unsigned controller,
                              uint8_t value)
{
  MidiModuleChannel* channel = &module->channels[number];
  switch (controller) {
  case LV2_MIDI_CTL_MSB_BANK:
    channel->bank = value;
    channel->has_new_bank = true;
    break;
  case LV2_MIDI_CTL_RPN_MSB:
    channel->rpn = (uint16_t)(value << 7 | (channel->rpn & 0x7F));
    break;
  case LV2_MIDI_CTL_RPN_LSB:
    channel->rpn = (uint16_t)((channel->rpn & ~0x7F) | value);
    break;
  case LV2_MIDI_CTL_NRPN_MSB:
  case LV2_MIDI_CTL_NRPN_LSB:
  case LV2_MIDI_CTL_RESET_CONTROLLERS:
    channel->rpn = RPN_NONE;
    break;
  case LV2_MIDI_CTL_MSB_DATA_ENTRY:
    enter_data(module, number, value);
    break;
  case LV2_MIDI_CTL_DATA_INCREMENT:
  case LV2_MIDI_CTL_DATA_DECREMENT:
    channel->has_bend_range |= channel->rpn == MIDI_RPN_BEND_RANGE;
    break;
  case LV2_MIDI_CTL_MSB_PORTAMENTO_TIME:
    channel->has_portamento_time = true;
    break;
  case LV2_MIDI_CTL_OMNI_OFF:
  case LV2_MIDI_CTL_OMNI_ON:
    channel->is_omni_off = controller == LV2_MIDI_CTL_OMNI_OFF;
    break;
  case LV2_MIDI_CTL_MONO1:
    channel->mono_count = count_mono_channels(channel, number, value);
    break;
  case LV2_MIDI_CTL_MONO2:
    channel->mono_count = 0;
    break;
  default:
    break;
  }
}

static void follow_sysex(MidiModule* module, const MidiMessage* message)
{
  const MidiStandard standard = midi_sysex_reset(message);
  const MidiPartWrite write = midi_sysex_part_write(message);
  if (standard != MIDI_NO_STANDARD) {
    reset(module, standard);
  } else if (write.standard != MIDI_NO_STANDARD) {
    write_part(module, &write);
  }
}

void midi_module_follow(MidiModule* module, const MidiMessage* message)
{
  const uint8_t* bytes = message->bytes;
  MidiModuleChannel* channel = &module->channels[bytes[0] & 0x0F];
  if (bytes[0] == MIDI_SYSEX) {
    follow_sysex(module, message);
  } else if ((bytes[0] & 0xF0) == LV2_MIDI_MSG_CONTROLLER) {
    follow_controller(module, bytes[0] & 0x0FU, bytes[1], bytes[2]);
  } else if ((bytes[0] & 0xF0) == LV2_MIDI_MSG_PGM_CHANGE && channel->has_new_bank) {
    channel->sound = sound_of_bank(module->standard, channel->bank);
    channel->has_new_bank = false;
  }
}

bool midi_module_is_in_zone(const MidiModule* module, unsigned channel)
{
  return (module->lower_members > 0 && channel <= module->lower_members) ||
         (module->upper_members > 0 && channel >= MIDI_UPPER_MASTER - module->upper_members);
}

bool midi_module_is_drums(const MidiModule* module, unsigned channel)
{
  if (midi_module_is_in_zone(module, channel)) {
    return false;
  }
  if (module->channels[channel].sound != MIDI_SOUND_UNSAID) {
    return module->channels[channel].sound == MIDI_SOUND_DRUMS;
  }
  for (unsigned part = 0; part < MIDI_CHANNELS; ++part) {
    if (module->parts[part].channel == channel && module->parts[part].is_drums) {
      return true;
    }
  }
  return false;
}
