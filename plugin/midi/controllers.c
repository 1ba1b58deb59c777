#include "plugin/midi/controllers.h"

#include "dsp/base/numbers.h"
#include "dsp/keys/controllers.h"
#include "plugin/midi/data.h"
#include "plugin/midi/parameters.h"

#include <lv2/midi/midi.h>

// The dampers touch the strings over this part of the sustain pedal's travel.
enum { PEDAL_UP = 16, PEDAL_DOWN = 96 };

static float sustain_of(unsigned value)
{
  return (float)cg_clamp(((double)value - PEDAL_UP) / (PEDAL_DOWN - PEDAL_UP), 0.0, 1.0);
}

static float switch_of(unsigned value)
{
  return value >= MIDI_CENTRE ? 1.0F : 0.0F;
}

static float brightness_of(unsigned value)
{
  return (float)value / MIDI_CENTRE - 1.0F;
}

// The same travel as the `glide` control's.
static float portamento_time_of(unsigned value)
{
  return cg_controls[CG_GLIDE].maximum * midi_share(value) * midi_share(value);
}

static const struct {
  CgController controller;
  float (*convert)(unsigned value);
} plain_controllers[MIDI_MAX + 1] = {
    [LV2_MIDI_CTL_MSB_MODWHEEL] = {CG_CHANNEL_MODULATION, midi_share},
    [LV2_MIDI_CTL_MSB_PORTAMENTO_TIME] = {CG_CHANNEL_PORTAMENTO_TIME, portamento_time_of},
    [LV2_MIDI_CTL_MSB_MAIN_VOLUME] = {CG_CHANNEL_VOLUME, midi_share},
    [LV2_MIDI_CTL_MSB_PAN] = {CG_CHANNEL_PAN, midi_even_offset},
    [LV2_MIDI_CTL_MSB_EXPRESSION] = {CG_CHANNEL_EXPRESSION, midi_share},
    [LV2_MIDI_CTL_SUSTAIN] = {CG_CHANNEL_SUSTAIN, sustain_of},
    [LV2_MIDI_CTL_PORTAMENTO] = {CG_CHANNEL_PORTAMENTO, switch_of},
    [LV2_MIDI_CTL_SOSTENUTO] = {CG_CHANNEL_SOSTENUTO, switch_of},
    [LV2_MIDI_CTL_SOFT_PEDAL] = {CG_CHANNEL_SOFT, switch_of},
    [LV2_MIDI_CTL_SC5_BRIGHTNESS] = {CG_CHANNEL_BRIGHTNESS, brightness_of},
};

// "Mono on" counts channels from its own upward, and 0 is all the rest. But GS and XG files send
// any value for one part, so 0 means the rest only after "omni off", which they do not send.
static unsigned count_mono_followers(const MidiChannel* state, unsigned channel, unsigned value)
{
  const unsigned above = CG_CHANNELS - 1 - channel;
  if (value == 0) {
    return state->is_omni_off ? above : 0;
  }
  return value > CG_CHANNELS ? 0 : (unsigned)cg_fewer(value - 1, above);
}

static void set_mode(MidiChannel* state, CgKeyboard* keyboard, unsigned channel, bool is_mono,
                     unsigned value)
{
  const unsigned followers = is_mono ? count_mono_followers(state, channel, value) : 0;
  for (unsigned i = followers + 1; i <= state->mono_followers; ++i) {
    cg_set_mono(keyboard, channel + i, false);
  }
  for (unsigned i = 0; i <= followers; ++i) {
    cg_set_mono(keyboard, channel + i, is_mono);
  }
  state->mono_followers = (uint8_t)followers;
}

static void reset_controllers(MidiReceiver* midi, CgKeyboard* keyboard, unsigned channel)
{
  cg_reset_controllers(keyboard, channel);
  for (unsigned i = 0; i < CG_CHANNELS; ++i) {
    if (cg_mpe_reaches(&keyboard->player.mpe, channel, i)) {
      midi->channels[i].selection = midi_no_selection();
    }
  }
}

void midi_receive_controller(MidiReceiver* midi, CgKeyboard* keyboard, unsigned channel,
                             unsigned controller, unsigned value)
{
  if (plain_controllers[controller].convert) {
    cg_set_controller(keyboard, channel, plain_controllers[controller].controller,
                      plain_controllers[controller].convert(value));
    return;
  }
  MidiChannel* state = &midi->channels[channel];
  switch (controller) {
  case LV2_MIDI_CTL_PORTAMENTO_CONTROL:
    cg_set_slide_source(keyboard, channel, value);
    break;
  case LV2_MIDI_CTL_ALL_SOUNDS_OFF:
    cg_fade_notes(keyboard, channel);
    break;
  case LV2_MIDI_CTL_RESET_CONTROLLERS:
    reset_controllers(midi, keyboard, channel);
    break;
  case LV2_MIDI_CTL_ALL_NOTES_OFF:
    cg_release_keys(keyboard, channel);
    break;
  case LV2_MIDI_CTL_OMNI_OFF:
  case LV2_MIDI_CTL_OMNI_ON:
    state->is_omni_off = controller == LV2_MIDI_CTL_OMNI_OFF;
    cg_release_keys(keyboard, channel);
    break;
  case LV2_MIDI_CTL_MONO1:
  case LV2_MIDI_CTL_MONO2:
    set_mode(state, keyboard, channel, controller == LV2_MIDI_CTL_MONO1, value);
    break;
  default:
    midi_receive_parameter(&state->selection, keyboard, channel, controller, value);
  }
}
