#include "dsp/keys/channel_state.h"

#include <string.h>

void cg_channel_set_sustain(CgChannel* channel, float sustain)
{
  channel->pedal_was_lifted |= sustain == 0.0F && channel->shared.sustain > 0.0F;
  channel->shared.sustain = sustain;
}

void cg_channel_set_sostenuto(CgChannel* channel, bool is_down)
{
  for (size_t key = 0; is_down != channel->shared.sostenuto && key < CG_KEYS; ++key) {
    channel->latched[key] = is_down && channel->pressed[key];
  }
  channel->shared.sostenuto = is_down;
}

double cg_channel_pedal(const CgChannel* channel, unsigned key)
{
  if (channel->latched[key]) {
    return 1.0;
  }
  return channel->pedal_was_lifted ? 0.0 : channel->shared.sustain;
}

void cg_channel_lift_pedals(CgChannel* channel)
{
  cg_channel_set_sustain(channel, 0.0F);
  cg_channel_set_sostenuto(channel, false);
  channel->shared.soft = false;
}

void cg_channel_reset_wheels(CgChannel* channel)
{
  channel->shared.portamento = false;
  channel->shared.modulation = 0.0F;
  channel->shared.expression_cut = 0.0F;
  channel->slide_source.is_set = false;
  channel->bend = 0.0F;
  channel->brightness = 0.0F;
  channel->pressure = 0.0F;
  memset(channel->key_pressure, 0, sizeof channel->key_pressure);
}

void cg_channel_restart(CgChannel* channel)
{
  CgChannel rest = {0};
  memcpy(rest.octave_tuning, channel->octave_tuning, sizeof rest.octave_tuning);
  *channel = rest;
}

void cg_channel_end_frame(CgChannel* channel)
{
  channel->pedal_was_lifted = false;
  channel->previous = channel->newest;
}
