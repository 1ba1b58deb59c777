#include "plugin/midi/midi.h"

#include "dsp/numbers.h"
#include "plugin/midi/midi_tuning.h"

#include <lv2/midi/midi.h>

#include <math.h>

enum {
  RPN_BEND_RANGE = 0,
  RPN_FINE_TUNING = 1,
  RPN_COARSE_TUNING = 2,
  RPN_ZONE = 6,
  RPN_NONE = 0x3FFF
};
enum { CENTRE = 64, WIDE_CENTRE = 8192, NO_DATA = -1 };

// The dampers touch the strings over this part of the sustain pedal's travel.
enum { PEDAL_UP = 16, PEDAL_DOWN = 96 };

void midi_reset(MidiReceiver* midi)
{
  for (size_t i = 0; i < CG_CHANNELS; ++i) {
    midi->parameter[i] = RPN_NONE;
    midi->coarse_data[i] = NO_DATA;
  }
}

static float share(unsigned value)
{
  return (float)value / 127.0F;
}

// The last channel that a controller on this one reaches.
static unsigned last_reached(const CgKeyboard* keyboard, unsigned channel)
{
  return channel == CG_MASTER_CHANNEL ? keyboard->player.members : channel;
}

static void set_bend_range(CgKeyboard* keyboard, unsigned channel, float semitones)
{
  if (cg_player_is_member(&keyboard->player, channel)) {
    keyboard->player.member_bend_range = semitones;
    cg_keyboard_refresh(keyboard);
    return;
  }
  CgChannel* state = cg_keyboard_channel(keyboard, channel);
  state->bend_range = semitones;
  state->has_bend_range = true;
}

static void set_parameter(CgKeyboard* keyboard, unsigned channel, unsigned parameter,
                          unsigned coarse, unsigned fine)
{
  if (parameter == RPN_BEND_RANGE) {
    set_bend_range(keyboard, channel, (float)coarse + fminf((float)fine, 99.0F) / 100.0F);
  } else if (parameter == RPN_ZONE && channel == CG_MASTER_CHANNEL) {
    keyboard->player.channels[channel].has_bend_range = false;
    cg_keyboard_set_zone(keyboard, coarse);
  }
  for (unsigned reached = channel; reached <= last_reached(keyboard, channel); ++reached) {
    if (parameter == RPN_FINE_TUNING) {
      cg_keyboard_channel(keyboard, reached)->fine_tuning =
          (float)(coarse << 7U | fine) / WIDE_CENTRE - 1.0F;
    } else if (parameter == RPN_COARSE_TUNING) {
      cg_keyboard_channel(keyboard, reached)->coarse_tuning = (float)coarse - CENTRE;
    }
  }
}

// Returns whether the controller was one that selects or sets a parameter.
static bool change_parameter(MidiReceiver* midi, CgKeyboard* keyboard, unsigned channel,
                             unsigned controller, unsigned value)
{
  uint16_t* parameter = &midi->parameter[channel];
  int16_t* coarse = &midi->coarse_data[channel];
  switch (controller) {
  case LV2_MIDI_CTL_MSB_DATA_ENTRY:
    *coarse = (int16_t)value;
    set_parameter(keyboard, channel, *parameter, value, 0);
    return true;
  case LV2_MIDI_CTL_LSB_DATA_ENTRY:
    if (*coarse != NO_DATA) {
      set_parameter(keyboard, channel, *parameter, (unsigned)*coarse, value);
    }
    return true;
  case LV2_MIDI_CTL_RPN_MSB:
    *parameter = (uint16_t)(value << 7U | (*parameter & 0x7FU));
    break;
  case LV2_MIDI_CTL_RPN_LSB:
    *parameter = (uint16_t)((*parameter & ~0x7FU) | value);
    break;
  case LV2_MIDI_CTL_NRPN_MSB:
  case LV2_MIDI_CTL_NRPN_LSB:
    *parameter = RPN_NONE;
    break;
  default:
    return false;
  }
  *coarse = NO_DATA;
  return true;
}

static void change_controller(MidiReceiver* midi, CgKeyboard* keyboard, unsigned number,
                              unsigned controller, unsigned value)
{
  switch (controller) {
  case LV2_MIDI_CTL_MSB_MODWHEEL:
    cg_keyboard_wheel(keyboard, number)->modulation = share(value);
    break;
  case LV2_MIDI_CTL_MSB_MAIN_VOLUME:
    cg_keyboard_wheel(keyboard, number)->volume_cut = 1.0F - share(value);
    break;
  case LV2_MIDI_CTL_MSB_EXPRESSION:
    cg_keyboard_wheel(keyboard, number)->expression_cut = 1.0F - share(value);
    break;
  case LV2_MIDI_CTL_SUSTAIN:
    cg_channel_set_sustain(
        cg_keyboard_channel(keyboard, number),
        (float)cg_clamp(((double)value - PEDAL_UP) / (PEDAL_DOWN - PEDAL_UP), 0.0, 1.0));
    break;
  case LV2_MIDI_CTL_SOSTENUTO:
    cg_channel_set_sostenuto(cg_keyboard_channel(keyboard, number), value >= CENTRE);
    break;
  case LV2_MIDI_CTL_SOFT_PEDAL:
    cg_keyboard_channel(keyboard, number)->soft = value >= CENTRE;
    break;
  case LV2_MIDI_CTL_ALL_SOUNDS_OFF:
    cg_all_sound_off(keyboard, number);
    break;
  case LV2_MIDI_CTL_RESET_CONTROLLERS:
    cg_channel_reset_controllers(cg_keyboard_channel(keyboard, number));
    midi->parameter[number] = RPN_NONE;
    break;
  default:
    // The mode messages that follow "all notes off" imply it.
    if (controller >= LV2_MIDI_CTL_ALL_NOTES_OFF) {
      cg_all_keys_up(keyboard, number);
    }
  }
}

static void receive_controller(MidiReceiver* midi, CgKeyboard* keyboard, unsigned channel,
                               unsigned controller, unsigned value)
{
  if (controller == LV2_MIDI_CTL_SC5_BRIGHTNESS) {
    cg_keyboard_wheel(keyboard, channel)->brightness = (float)value / CENTRE - 1.0F;
  } else if (!change_parameter(midi, keyboard, channel, controller, value)) {
    for (unsigned reached = channel; reached <= last_reached(keyboard, channel); ++reached) {
      change_controller(midi, keyboard, reached, controller, value);
    }
  }
}

void midi_receive(MidiReceiver* midi, CgKeyboard* keyboard, const uint8_t* message, size_t size)
{
  if (size < 2 || message[1] > 127) {
    return;
  }
  const unsigned status = message[0] & 0xF0U;
  const unsigned channel = message[0] & 0x0FU;
  const unsigned first = message[1];
  if (message[0] == LV2_MIDI_MSG_SYSTEM_EXCLUSIVE) {
    midi_receive_tuning(keyboard, message, size);
  } else if (status == LV2_MIDI_MSG_CHANNEL_PRESSURE) {
    cg_keyboard_wheel(keyboard, channel)->pressure = share(first);
  }
  if (size < 3 || message[2] > 127) {
    return;
  }
  const unsigned second = message[2];
  if (status == LV2_MIDI_MSG_NOTE_ON && second > 0) {
    cg_key_down(keyboard, channel, first, share(second));
  } else if (status == LV2_MIDI_MSG_NOTE_ON || status == LV2_MIDI_MSG_NOTE_OFF) {
    cg_key_up(keyboard, channel, first);
  } else if (status == LV2_MIDI_MSG_CONTROLLER) {
    receive_controller(midi, keyboard, channel, first, second);
  } else if (status == LV2_MIDI_MSG_NOTE_PRESSURE) {
    cg_keyboard_wheel(keyboard, channel)->key_pressure[first] = share(second);
  } else if (status == LV2_MIDI_MSG_BENDER) {
    cg_keyboard_wheel(keyboard, channel)->bend = (float)(second << 7U | first) / WIDE_CENTRE - 1.0F;
  }
}
