#include "dsp/voice.h"

#include "dsp/load.h"
#include "dsp/numbers.h"
#include "dsp/pickup.h"

#include <math.h>

// Seconds: the time constant with which a ringing string follows a change.
static const double glide_time = 0.005;

// Seconds: the T60 of a voice that has to make room.
static const double dismissal_time = 0.02;

// Seconds: the time constant of the low-pass on the softest note at full `dynamics`.
static const double softest_attack = 0.0005;

// How much of a ringing string's motion the hardest new stroke stops.
static const double restrike_loss = 0.7;

static CgLoop design(const CgCommon* common, const CgGesture* gesture, double frequency)
{
  const float* control = common->settings.value;
  CgLoop loop;
  cg_loop_design(&loop, &common->settings, frequency, common->rate);
  cg_pickup_place(&loop, control[CG_PICKUP] == CG_PICKUP_MAGNETIC, control[CG_PICKUP_POSITION]);

  const double gain = exp(control[CG_GAIN] * (CG_NEPERS_IN_60_DB / 60.0));
  const double pan = gesture->pan * control[CG_SPREAD];
  loop.value[CG_LEFT] = (float)(gain * (1.0 - pan));
  loop.value[CG_RIGHT] = (float)(gain * (1.0 + pan));
  return loop;
}

// `release` is the whole T60, so the damper adds only what the string does not lose by itself.
static double damper_loss(const CgCommon* common, double frequency)
{
  const double per_second =
      1.0 / common->settings.value[CG_RELEASE] - 1.0 / cg_decay_time(&common->settings, frequency);
  return CG_NEPERS_IN_60_DB * per_second / common->rate;
}

void cg_voice_follow(CgVoice* voice, const CgCommon* common, const CgGesture* gesture)
{
  const double frequency = cg_playable_frequency(gesture->frequency, common->rate);
  const CgLoop loop = design(common, gesture, frequency);
  if (voice->sounding) {
    cg_lane_steer(voice->lane, &loop, glide_time * common->rate);
  } else {
    cg_lane_start(voice->lane, &loop);
    voice->sounding = true;
  }
  cg_lane_damp(voice->lane,
               gesture->damper > 0.0 ? gesture->damper * damper_loss(common, frequency) : 0.0);
}

// A string that is let go from a bent shape is already pulling on the bridge, so its wave starts
// with a step. That is the ideal string; from any softer exciter it would stand out as a tick.
static float onset_rounding(const CgCommon* common)
{
  const float* control = common->settings.value;
  const double width = control[CG_EXCITER] == CG_EXCITER_DRAWN ? 0.0 : control[CG_WIDTH];
  return (float)cg_min(1.0, 20.0 * width + 5.0 * control[CG_DYNAMICS]);
}

void cg_voice_excite(CgVoice* voice, CgCommon* common, double velocity)
{
  if (common->shape_is_stale) {
    cg_shape_of_exciter(&common->shape, &common->settings, &common->drawing);
    common->shape_is_stale = false;
  }
  const CgLoop loop = cg_lane_loop(voice->lane);
  const double darkness = common->settings.value[CG_DYNAMICS] * (1.0 - velocity);
  const double softness = cg_min(darkness * darkness * softest_attack * common->rate,
                                 loop.value[CG_PERIOD] / (2.0 * CG_PI));
  const CgWave wave = cg_wave_make(&common->wave_maker, &common->shape, &loop, softness);

  const double level = velocity * velocity;
  const float stopped = (float)(restrike_loss * level);
  cg_residue_add(&common->residue, cg_lane_output(voice->lane), stopped);
  cg_lane_scale(voice->lane, 1.0F - stopped);
  const CgStereo step = cg_load_wave(voice->lane, wave, level);
  cg_residue_add(&common->residue, step, -onset_rounding(common));
}

void cg_voice_dismiss(CgVoice* voice, const CgCommon* common)
{
  const double time = cg_min(dismissal_time, common->settings.value[CG_RELEASE]);
  cg_lane_damp(voice->lane, CG_NEPERS_IN_60_DB / (time * common->rate));
}

bool cg_voice_has_died(const CgVoice* voice)
{
  return cg_lane_is_silent(voice->lane);
}

void cg_voice_stop(CgVoice* voice, CgCommon* common)
{
  if (voice->sounding) {
    cg_residue_add(&common->residue, cg_lane_output(voice->lane), 1.0F);
    cg_lane_stop(voice->lane);
    voice->sounding = false;
  }
}
