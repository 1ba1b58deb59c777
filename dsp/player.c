#include "dsp/player.h"

#include "dsp/numbers.h"

#include <math.h>
#include <string.h>

enum { A4 = 69, CENTRE_KEY = 58 };

// At full spread, the outer keys are 15 dB louder on their own side.
static const double widest_pan = 0.7;
static const double pan_per_key = 0.035;

static const double vibrato_rate = 5.5;      // Hz
static const double deepest_vibrato = 0.514; // Semitones either way; the string's glide leaves 0.5

// Pitches are kept within these keys, far beyond any string's reach, so that slides stay sane.
static const double lowest_pitch = -128.0;
static const double highest_pitch = 256.0;

double cg_key_frequency(const CgSettings* settings, double key)
{
  return settings->value[CG_TUNING] * exp2((key - A4) / 12.0);
}

void cg_channel_set_sustain(CgChannel* channel, float sustain)
{
  channel->pedal_was_lifted |= sustain == 0.0F && channel->sustain > 0.0F;
  channel->sustain = sustain;
}

void cg_channel_set_sostenuto(CgChannel* channel, bool is_down)
{
  for (size_t key = 0; is_down != channel->sostenuto && key < CG_KEYS; ++key) {
    channel->latched[key] = is_down && channel->pressed[key];
  }
  channel->sostenuto = is_down;
}

void cg_channel_reset_controllers(CgChannel* channel)
{
  cg_channel_set_sustain(channel, 0.0F);
  cg_channel_set_sostenuto(channel, false);
  channel->soft = false;
  channel->bend = 0.0F;
  channel->brightness = 0.0F;
  channel->modulation = 0.0F;
  channel->pressure = 0.0F;
  channel->expression_cut = 0.0F;
  memset(channel->key_pressure, 0, sizeof channel->key_pressure);
}

double cg_channel_pedal(const CgChannel* channel, unsigned key)
{
  if (channel->latched[key]) {
    return 1.0;
  }
  return channel->pedal_was_lifted ? 0.0 : channel->sustain;
}

static double bend_of(const CgChannel* channel, const CgSettings* settings)
{
  return channel->bend *
         (channel->has_bend_range ? channel->bend_range : settings->value[CG_BEND_RANGE]);
}

static double legal_pitch(double pitch)
{
  return cg_clamp(pitch, lowest_pitch, highest_pitch);
}

static void listen_to_channel(const CgPlayer* player, const CgSettings* settings, unsigned number,
                              unsigned key, CgExpression* expression)
{
  const CgChannel* channel = &player->channels[number];
  const bool is_member = cg_player_is_member(player, number);
  if (!isnan(player->temperament.pitch[key])) {
    expression->pitch = legal_pitch(player->temperament.pitch[key]);
  }
  if (!is_member || channel->pressed[key] || !expression->has_sounded) {
    expression->bend =
        is_member ? channel->bend * player->member_bend_range : bend_of(channel, settings);
    expression->pressure = cg_max(channel->pressure, channel->key_pressure[key]);
    expression->brightness = channel->brightness;
  }
}

CgGesture cg_player_gesture(const CgPlayer* player, const CgSettings* settings, unsigned number,
                            unsigned key, CgExpression* expression)
{
  static const CgChannel no_master;
  const CgChannel* channel = &player->channels[number];
  const CgChannel* master =
      cg_player_is_member(player, number) ? &player->channels[CG_MASTER_CHANNEL] : &no_master;
  listen_to_channel(player, settings, number, key, expression);
  expression->has_sounded = true;

  const bool is_held = channel->pressed[key] != 0;
  const double pedal = cg_channel_pedal(channel, key);
  expression->is_damped = !is_held && (expression->is_damped || pedal == 0.0);

  // The same fingers that press a bow shake any other string.
  const double pressure =
      cg_min(cg_max(expression->pressure, master->pressure) + channel->modulation, 1.0);
  expression->has_vibrato = pressure > 0.0 && settings->value[CG_EXCITER] != CG_EXCITER_BOW;
  const double vibrato =
      expression->has_vibrato ? deepest_vibrato * pressure * sin(expression->vibrato_phase) : 0.0;
  const double tuning =
      channel->coarse_tuning + channel->fine_tuning + channel->octave_tuning[key % 12];
  const double bend = expression->bend + bend_of(master, settings);
  const double level = (1.0 - channel->volume_cut) * (1.0 - channel->expression_cut);
  return (CgGesture){
      .frequency = cg_key_frequency(settings, expression->pitch + expression->slide + tuning +
                                                  bend + vibrato),
      .pan = cg_clamp(((double)key - CENTRE_KEY) * pan_per_key, -widest_pan, widest_pan),
      .damper = is_held ? 0.0 : 1.0 - (expression->is_damped ? 0.0 : pedal),
      .attenuation = 1.0 - level * level,
      .pressure = pressure,
      .brightness = cg_clamp(expression->brightness + master->brightness, -1.0, 1.0),
      .is_soft = channel->soft,
      .is_let_go = !is_held,
  };
}

void cg_expression_slur(CgExpression* expression, double pitch, double ticks)
{
  if (expression->has_sounded && ticks > 1.0 && !isnan(pitch)) {
    expression->slide += expression->pitch - legal_pitch(pitch);
    expression->slide_step = fabs(expression->slide) / ticks;
    expression->pitch = legal_pitch(pitch);
  } else {
    expression->slide = 0.0;
  }
}

bool cg_expression_tick(CgExpression* expression, double seconds)
{
  const bool is_sliding = expression->slide != 0.0;
  expression->slide -= cg_clamp(expression->slide, -expression->slide_step, expression->slide_step);
  expression->vibrato_phase = expression->has_vibrato
                                  ? expression->vibrato_phase + 2.0 * CG_PI * vibrato_rate * seconds
                                  : 0.0;
  return is_sliding || expression->has_vibrato;
}
