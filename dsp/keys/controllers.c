#include "dsp/keys/controllers.h"

static bool reaches(const CgKeyboard* keyboard, unsigned from, unsigned to)
{
  return cg_mpe_reaches(&keyboard->player.mpe, from, to);
}

static bool is_member(const CgKeyboard* keyboard, unsigned channel)
{
  return cg_mpe_is_member(&keyboard->player.mpe, channel);
}

static void set_on_channel(CgKeyboard* keyboard, unsigned channel, CgController controller,
                           float value)
{
  CgChannel* state = &keyboard->player.channels[channel];
  switch (controller) {
  case CG_CHANNEL_BEND:
    cg_keyboard_wheel(keyboard, channel)->bend = value;
    break;
  case CG_CHANNEL_BRIGHTNESS:
    cg_keyboard_wheel(keyboard, channel)->brightness = value;
    break;
  case CG_CHANNEL_PRESSURE:
    cg_keyboard_wheel(keyboard, channel)->pressure = value;
    break;
  case CG_CHANNEL_MODULATION:
    cg_keyboard_wheel(keyboard, channel)->shared.modulation = value;
    break;
  case CG_CHANNEL_VOLUME:
    cg_keyboard_wheel(keyboard, channel)->shared.volume_cut = 1.0F - value;
    break;
  case CG_CHANNEL_EXPRESSION:
    cg_keyboard_wheel(keyboard, channel)->shared.expression_cut = 1.0F - value;
    break;
  case CG_CHANNEL_PAN:
    cg_keyboard_wheel(keyboard, channel)->shared.pan = value;
    break;
  case CG_CHANNEL_SUSTAIN:
    cg_channel_set_sustain(cg_keyboard_channel(keyboard, channel), value);
    break;
  case CG_CHANNEL_SOSTENUTO:
    cg_channel_set_sostenuto(cg_keyboard_channel(keyboard, channel), value != 0.0F);
    break;
  case CG_CHANNEL_SOFT:
    cg_keyboard_channel(keyboard, channel)->shared.soft = value != 0.0F;
    break;
  case CG_CHANNEL_PORTAMENTO:
    state->shared.portamento = value != 0.0F;
    break;
  case CG_CHANNEL_PORTAMENTO_TIME:
    state->shared.portamento_time = value;
    state->shared.has_portamento_time = true;
    break;
  }
}

void cg_set_controller(CgKeyboard* keyboard, unsigned channel, CgController controller, float value)
{
  const bool is_pedal = controller == CG_CHANNEL_SUSTAIN || controller == CG_CHANNEL_SOSTENUTO ||
                        controller == CG_CHANNEL_SOFT;
  const bool adds_up = controller == CG_CHANNEL_BEND || controller == CG_CHANNEL_BRIGHTNESS ||
                       controller == CG_CHANNEL_PRESSURE;
  if (adds_up) {
    set_on_channel(keyboard, channel, controller, value);
  } else if (!(is_pedal && is_member(keyboard, channel))) {
    for (unsigned i = 0; i < CG_CHANNELS; ++i) {
      if (reaches(keyboard, channel, i)) {
        set_on_channel(keyboard, i, controller, value);
      }
    }
  }
}

void cg_set_key_pressure(CgKeyboard* keyboard, unsigned channel, unsigned key, float pressure)
{
  cg_keyboard_wheel(keyboard, channel)->key_pressure[key] = pressure;
}

void cg_set_slide_source(CgKeyboard* keyboard, unsigned channel, unsigned key)
{
  keyboard->player.channels[channel].slide_source = (CgOptionalKey){true, key};
}

static void set_bend_range(CgKeyboard* keyboard, unsigned channel, float semitones)
{
  if (is_member(keyboard, channel)) {
    CgMpe* mpe = &keyboard->player.mpe;
    mpe->member_bend_range[cg_mpe_zone_of(mpe, channel)] = semitones;
    cg_keyboard_refresh(keyboard);
    return;
  }
  CgChannel* state = cg_keyboard_channel(keyboard, channel);
  state->bend_range = semitones;
  state->has_bend_range = true;
}

void cg_set_parameter(CgKeyboard* keyboard, unsigned channel, CgParameter parameter,
                      float semitones)
{
  if (parameter == CG_PARAMETER_BEND_RANGE) {
    set_bend_range(keyboard, channel, semitones);
    return;
  }
  for (unsigned i = 0; i < CG_CHANNELS; ++i) {
    if (!reaches(keyboard, channel, i)) {
      continue;
    }
    CgSharedControllers* shared = &cg_keyboard_channel(keyboard, i)->shared;
    if (parameter == CG_PARAMETER_FINE_TUNING) {
      shared->fine_tuning = semitones;
    } else if (parameter == CG_PARAMETER_COARSE_TUNING) {
      shared->coarse_tuning = semitones;
    } else {
      shared->extra_vibrato = semitones - CG_USUAL_VIBRATO;
    }
  }
}

float cg_parameter(const CgKeyboard* keyboard, unsigned channel, CgParameter parameter)
{
  const CgSharedControllers* shared = &keyboard->player.channels[channel].shared;
  switch (parameter) {
  case CG_PARAMETER_BEND_RANGE:
    return cg_player_bend_range(&keyboard->player, &keyboard->common->settings, channel);
  case CG_PARAMETER_FINE_TUNING:
    return shared->fine_tuning;
  case CG_PARAMETER_COARSE_TUNING:
    return shared->coarse_tuning;
  default:
    return shared->extra_vibrato + CG_USUAL_VIBRATO;
  }
}

void cg_forget_bend_ranges(CgKeyboard* keyboard)
{
  for (unsigned i = 0; i < CG_CHANNELS; ++i) {
    cg_keyboard_channel(keyboard, i)->has_bend_range = false;
  }
}

void cg_set_mono(CgKeyboard* keyboard, unsigned channel, bool is_mono)
{
  const unsigned master = cg_mpe_master_of(&keyboard->player.mpe, channel);
  for (unsigned i = 0; i < CG_CHANNELS; ++i) {
    if (reaches(keyboard, master, i)) {
      cg_all_keys_up(keyboard, i);
      keyboard->player.channels[i].shared.is_mono = is_mono;
    }
  }
}

void cg_reset_controllers(CgKeyboard* keyboard, unsigned channel)
{
  for (unsigned i = 0; i < CG_CHANNELS; ++i) {
    if (reaches(keyboard, channel, i)) {
      CgChannel* state = cg_keyboard_channel(keyboard, i);
      cg_channel_reset_wheels(state);
      if (!is_member(keyboard, channel)) {
        cg_channel_lift_pedals(state);
      }
    }
  }
}

void cg_release_keys(CgKeyboard* keyboard, unsigned channel)
{
  for (unsigned i = 0; i < CG_CHANNELS; ++i) {
    if (reaches(keyboard, channel, i)) {
      cg_all_keys_up(keyboard, i);
    }
  }
}

void cg_fade_notes(CgKeyboard* keyboard, unsigned channel)
{
  for (unsigned i = 0; i < CG_CHANNELS; ++i) {
    if (reaches(keyboard, channel, i)) {
      cg_all_sound_off(keyboard, i);
    }
  }
}

void cg_set_global_volume(CgKeyboard* keyboard, float volume)
{
  keyboard->player.global.volume_cut = 1.0F - volume;
  cg_keyboard_refresh(keyboard);
}

void cg_set_global_fine_tuning(CgKeyboard* keyboard, float semitones)
{
  keyboard->player.global.fine_tuning = semitones;
  cg_keyboard_refresh(keyboard);
}

void cg_set_global_coarse_tuning(CgKeyboard* keyboard, float semitones)
{
  keyboard->player.global.coarse_tuning = semitones;
  cg_keyboard_refresh(keyboard);
}
