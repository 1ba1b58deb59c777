#include "dsp/keys/player.h"

#include "dsp/base/numbers.h"

#include <math.h>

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

float cg_player_bend_range(const CgPlayer* player, const CgSettings* settings, unsigned number)
{
  const CgChannel* channel = &player->channels[number];
  if (cg_mpe_is_member(&player->mpe, number)) {
    return player->mpe.member_bend_range[cg_mpe_zone_of(&player->mpe, number)];
  }
  return channel->has_bend_range ? channel->bend_range : settings->value[CG_BEND_RANGE];
}

static double bend_of(const CgPlayer* player, const CgSettings* settings, unsigned number)
{
  return player->channels[number].bend * cg_player_bend_range(player, settings, number);
}

static double legal_pitch(double pitch)
{
  return cg_clamp(pitch, lowest_pitch, highest_pitch);
}

static void listen_to_channel(const CgPlayer* player, const CgSettings* settings, unsigned number,
                              unsigned key, CgExpression* expression)
{
  const CgChannel* channel = &player->channels[number];
  const bool is_member = cg_mpe_is_member(&player->mpe, number);
  if (!isnan(player->temperament.pitch[key])) {
    expression->pitch = legal_pitch(player->temperament.pitch[key]);
  }
  if (!is_member || channel->pressed[key] || !expression->has_sounded) {
    expression->bend = bend_of(player, settings, number);
    expression->pressure = cg_max(channel->pressure, channel->key_pressure[key]);
    expression->brightness = channel->brightness;
  }
}

// How far the key's damper is down. A pedal catches what is left of a note that its key damped,
// but not one that a pedal let go, or a quick change of pedal would never clear a chord.
static double move_damper(const CgChannel* channel, unsigned key, CgExpression* expression)
{
  if (channel->pressed[key]) {
    return 0.0;
  }
  const double pedal = cg_channel_pedal(channel, key);
  expression->is_pedalled |= pedal > 0.0 || channel->pedal_was_lifted;
  expression->is_cleared |= expression->is_pedalled && pedal == 0.0;
  return expression->is_cleared ? 1.0 : 1.0 - pedal;
}

static double vibrato_of(const CgSharedControllers* shared, double pressure, double phase)
{
  const double extra = shared->modulation * shared->extra_vibrato / CG_USUAL_VIBRATO;
  return deepest_vibrato * (pressure + extra) * sin(phase);
}

static double tuning_of(const CgPlayer* player, const CgChannel* channel, unsigned key)
{
  const double own = channel->shared.coarse_tuning + channel->shared.fine_tuning +
                     channel->octave_tuning[key % CG_OCTAVE_KEYS];
  return own + player->global.coarse_tuning + player->global.fine_tuning;
}

CgGesture cg_player_gesture(const CgPlayer* player, const CgSettings* settings, unsigned number,
                            unsigned key, CgExpression* expression)
{
  static const CgChannel no_master;
  const CgChannel* channel = &player->channels[number];
  const CgSharedControllers* shared = &channel->shared;
  const unsigned master_number = cg_mpe_master_of(&player->mpe, number);
  const bool is_member = master_number != number;
  const CgChannel* master = is_member ? &player->channels[master_number] : &no_master;
  listen_to_channel(player, settings, number, key, expression);
  expression->has_sounded = true;
  const double damper = move_damper(channel, key, expression);

  // The same fingers that press a bow shake any other string.
  const double pressure =
      cg_min(cg_max(expression->pressure, master->pressure) + shared->modulation, 1.0);
  expression->has_vibrato = pressure > 0.0 && settings->value[CG_EXCITER] != CG_EXCITER_BOW;
  const double vibrato =
      expression->has_vibrato ? vibrato_of(shared, pressure, expression->vibrato_phase) : 0.0;
  const double bend =
      expression->bend + (is_member ? bend_of(player, settings, master_number) : 0.0);
  const double level = (1.0 - shared->volume_cut) * (1.0 - shared->expression_cut) *
                       (1.0 - player->global.volume_cut);
  return (CgGesture){
      .frequency = cg_key_frequency(settings, expression->pitch + expression->slide.distance +
                                                  tuning_of(player, channel, key) + bend + vibrato),
      .key = expression->pitch,
      .key_pan = cg_clamp(((double)key - CENTRE_KEY) * pan_per_key, -widest_pan, widest_pan),
      .channel_pan = shared->pan,
      .damper = damper,
      .damper_speed = expression->is_pedalled ? 0.0 : expression->release_speed,
      .attenuation = 1.0 - level * level,
      .pressure = pressure,
      .brightness = cg_clamp(expression->brightness + master->brightness, -1.0, 1.0),
      .is_soft = shared->soft,
      .is_let_go = !channel->pressed[key],
  };
}

static CgSlide slide_over(double distance, double ticks)
{
  return (CgSlide){distance, fabs(distance) / ticks};
}

CgSlide cg_slide_between(double from, double to, double ticks)
{
  return ticks > 1.0 && !isnan(from) && !isnan(to)
             ? slide_over(legal_pitch(from) - legal_pitch(to), ticks)
             : (CgSlide){0};
}

void cg_expression_slur(CgExpression* expression, double pitch, double ticks)
{
  if (expression->has_sounded && ticks > 1.0 && !isnan(pitch)) {
    const double interval = expression->pitch - legal_pitch(pitch);
    expression->slide = slide_over(expression->slide.distance + interval, ticks);
    expression->pitch = legal_pitch(pitch);
  } else {
    expression->slide = (CgSlide){0};
  }
}

bool cg_expression_tick(CgExpression* expression, double seconds)
{
  CgSlide* slide = &expression->slide;
  const bool is_sliding = slide->distance != 0.0;
  slide->distance -= cg_clamp(slide->distance, -slide->step, slide->step);
  expression->vibrato_phase = expression->has_vibrato
                                  ? expression->vibrato_phase + 2.0 * CG_PI * vibrato_rate * seconds
                                  : 0.0;
  return is_sliding || expression->has_vibrato;
}
