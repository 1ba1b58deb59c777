#include "plugin/midi/midi.h"

#include "dsp/keys/channel_setup.h"
#include "dsp/keys/controllers.h"
#include "plugin/midi/controllers.h"
#include "plugin/midi/data.h"
#include "plugin/midi/parameters.h"
#include "plugin/midi/sysex.h"

#include <lv2/midi/midi.h>

void midi_reset(MidiReceiver* midi)
{
  for (size_t i = 0; i < CG_CHANNELS; ++i) {
    midi->channels[i] = (MidiChannel){.selection = midi_no_selection()};
  }
}

// A keyboard that does not sense it sends 64 or 0.
static float release_speed(unsigned velocity)
{
  return velocity > 0 ? midi_even_offset(velocity) : 0.0F;
}

static void receive_channel_message(MidiReceiver* midi, CgKeyboard* keyboard,
                                    const uint8_t* message, size_t size)
{
  if (size < 2 || message[1] > MIDI_MAX) {
    return;
  }
  const unsigned status = message[0] & 0xF0U;
  const unsigned channel = message[0] & 0x0FU;
  const unsigned first = message[1];
  if (status == LV2_MIDI_MSG_CHANNEL_PRESSURE) {
    cg_set_controller(keyboard, channel, CG_CHANNEL_PRESSURE, midi_share(first));
  }
  if (size < 3 || message[2] > MIDI_MAX) {
    return;
  }
  const unsigned second = message[2];
  if (status == LV2_MIDI_MSG_NOTE_ON && second > 0) {
    cg_key_down(keyboard, channel, first, midi_share(second));
  } else if (status == LV2_MIDI_MSG_NOTE_ON || status == LV2_MIDI_MSG_NOTE_OFF) {
    cg_key_up(keyboard, channel, first, release_speed(second));
  } else if (status == LV2_MIDI_MSG_CONTROLLER) {
    midi_receive_controller(midi, keyboard, channel, first, second);
  } else if (status == LV2_MIDI_MSG_NOTE_PRESSURE) {
    cg_set_key_pressure(keyboard, channel, first, midi_share(second));
  } else if (status == LV2_MIDI_MSG_BENDER) {
    cg_set_controller(keyboard, channel, CG_CHANNEL_BEND,
                      midi_wide_offset(midi_word(second, first)));
  }
}

void midi_receive(MidiReceiver* midi, CgKeyboard* keyboard, const uint8_t* message, size_t size)
{
  // FF with more bytes is a MIDI file's meta event, which some hosts pass on.
  if ((size == 1 && message[0] == LV2_MIDI_MSG_RESET) || midi_is_reset_sysex(message, size)) {
    midi_reset(midi);
    cg_restart_channels(keyboard);
  } else if (size > 0 && message[0] == LV2_MIDI_MSG_SYSTEM_EXCLUSIVE) {
    midi_receive_sysex(keyboard, message, size);
  } else {
    receive_channel_message(midi, keyboard, message, size);
  }
}
