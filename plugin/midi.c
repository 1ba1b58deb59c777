#include "plugin/midi.h"

#include <lv2/midi/midi.h>

#include <math.h>

enum { RPN_BEND_RANGE = 0, RPN_NONE = 0x3FFF, BEND_CENTRE = 8192 };

void midi_reset(MidiReceiver* midi)
{
  for (size_t i = 0; i < CG_CHANNELS; ++i) {
    midi->parameter[i] = RPN_NONE;
  }
}

static float share(unsigned value)
{
  return (float)value / 127.0F;
}

static void enter_data(CgChannel* channel, unsigned parameter, bool coarse, unsigned value)
{
  if (parameter == RPN_BEND_RANGE) {
    channel->bend_range =
        coarse ? (float)value : floorf(channel->bend_range) + fminf((float)value, 99.0F) / 100.0F;
    channel->has_bend_range |= coarse;
  }
}

static void change_controller(MidiReceiver* midi, CgKeyboard* keyboard, unsigned channel,
                              unsigned controller, unsigned value)
{
  uint16_t* parameter = &midi->parameter[channel];
  switch (controller) {
  case LV2_MIDI_CTL_SUSTAIN:
    cg_keyboard_channel(keyboard, channel)->sustain = value >= 64 ? 1.0F : 0.0F;
    break;
  case LV2_MIDI_CTL_MSB_MODWHEEL:
    cg_keyboard_channel(keyboard, channel)->modulation = share(value);
    break;
  case LV2_MIDI_CTL_MSB_EXPRESSION:
    cg_keyboard_channel(keyboard, channel)->expression_cut = 1.0F - share(value);
    break;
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
  case LV2_MIDI_CTL_MSB_DATA_ENTRY:
  case LV2_MIDI_CTL_LSB_DATA_ENTRY:
    enter_data(cg_keyboard_channel(keyboard, channel), *parameter,
               controller == LV2_MIDI_CTL_MSB_DATA_ENTRY, value);
    break;
  case LV2_MIDI_CTL_ALL_SOUNDS_OFF:
    cg_all_sound_off(keyboard, channel);
    break;
  case LV2_MIDI_CTL_RESET_CONTROLLERS:
    cg_channel_reset_controllers(cg_keyboard_channel(keyboard, channel));
    *parameter = RPN_NONE;
    break;
  default:
    // The mode messages that follow "all notes off" imply it.
    if (controller >= LV2_MIDI_CTL_ALL_NOTES_OFF) {
      cg_all_keys_up(keyboard, channel);
    }
  }
}

void midi_receive(MidiReceiver* midi, CgKeyboard* keyboard, const uint8_t* message, size_t size)
{
  if (size >= 2 && (message[0] & 0xF0U) == LV2_MIDI_MSG_CHANNEL_PRESSURE && message[1] <= 127) {
    cg_keyboard_channel(keyboard, message[0] & 0x0FU)->pressure = share(message[1]);
  }
  if (size < 3 || message[1] > 127 || message[2] > 127) {
    return;
  }
  const unsigned channel = message[0] & 0x0FU;
  const unsigned first = message[1];
  const unsigned second = message[2];
  const unsigned status = message[0] & 0xF0U;
  if (status == LV2_MIDI_MSG_NOTE_ON && second > 0) {
    cg_key_down(keyboard, channel, first, share(second));
  } else if (status == LV2_MIDI_MSG_NOTE_ON || status == LV2_MIDI_MSG_NOTE_OFF) {
    cg_key_up(keyboard, channel, first);
  } else if (status == LV2_MIDI_MSG_CONTROLLER) {
    change_controller(midi, keyboard, channel, first, second);
  } else if (status == LV2_MIDI_MSG_NOTE_PRESSURE) {
    cg_keyboard_channel(keyboard, channel)->key_pressure[first] = share(second);
  } else if (status == LV2_MIDI_MSG_BENDER) {
    cg_keyboard_channel(keyboard, channel)->bend =
        (float)(second << 7U | first) / BEND_CENTRE - 1.0F;
  }
}
