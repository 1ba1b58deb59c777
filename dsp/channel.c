#include "dsp/channel.h"

#include "dsp/numbers.h"

#include <math.h>
#include <string.h>

enum { A4 = 69, CENTRE_KEY = 58 };

// At full spread, the outer keys are 15 dB louder on their own side.
static const double widest_pan = 0.7;
static const double pan_per_key = 0.035;

void cg_channel_reset_controllers(CgChannel* channel)
{
  channel->bend = 0.0F;
  channel->sustain = 0.0F;
  channel->modulation = 0.0F;
  channel->pressure = 0.0F;
  channel->expression_cut = 0.0F;
  memset(channel->key_pressure, 0, sizeof channel->key_pressure);
}

double cg_key_frequency(const CgSettings* settings, double key)
{
  return settings->value[CG_TUNING] * exp2((key - A4) / 12.0);
}

CgGesture cg_channel_gesture(const CgChannel* channel, const CgSettings* settings, unsigned key)
{
  const double range =
      channel->has_bend_range ? channel->bend_range : settings->value[CG_BEND_RANGE];

  const double expression = 1.0 - channel->expression_cut;
  const double pressure = cg_max(channel->pressure, channel->key_pressure[key]);
  return (CgGesture){
      .frequency = cg_key_frequency(settings, key + channel->bend * range),
      .pan = cg_clamp(((double)key - CENTRE_KEY) * pan_per_key, -widest_pan, widest_pan),
      .damper = channel->pressed[key] ? 0.0 : 1.0 - channel->sustain,
      .attenuation = 1.0 - expression * expression,
      .pressure = cg_min(pressure + channel->modulation, 1.0),
      .is_let_go = !channel->pressed[key],
  };
}
