#include "dsp/voice/excite.h"

#include "dsp/base/numbers.h"
#include "dsp/string/contact_design.h"
#include "dsp/string/load_wave.h"
#include "dsp/voice/course.h"

// Seconds: the time constant of the low-pass on the softest note at full `dynamics`.
static const double softest_attack = 0.0005;

// How much of a ringing string's motion the hardest new strike stops.
static const double restrike_loss = 0.7;

// The soft pedal darkens a shape by this much of the most, and brings softer felt to the string.
static const double soft_darkness = 0.3;
static const float soft_felt = 0.3F;

double cg_velocity_level(double velocity)
{
  return velocity * velocity;
}

// A string that is let go from a bent shape is already pulling on the bridge, so its wave starts
// with a step. That is the ideal string; from any softer exciter it would stand out as a tick.
static float onset_rounding(const CgCommon* common)
{
  const float* control = common->settings.value;
  const double width = control[CG_EXCITER] == CG_EXCITER_DRAWN ? 0.0 : control[CG_WIDTH];
  return (float)cg_min(1.0, 20.0 * width + 5.0 * control[CG_DYNAMICS]);
}

static void load_shape(CgString string, const CgLoop* loop, CgCommon* common, double velocity,
                       double share, bool is_soft)
{
  const float* control = common->settings.value;
  if (common->shape_is_stale) {
    cg_shape_of_exciter(&common->shape, &common->settings, &common->drawing);
    common->shape_is_stale = false;
  }
  const double darkness =
      control[CG_EXCITER] == CG_EXCITER_BOW
          ? 0.0
          : cg_min(1.0, control[CG_DYNAMICS] * (1.0 - velocity) + (is_soft ? soft_darkness : 0.0));
  const double softness = cg_min(darkness * darkness * softest_attack * common->rate,
                                 loop->value[CG_PERIOD] / (2.0 * CG_PI));
  const CgWave wave = cg_wave_make(&common->wave_maker, &common->shape, loop, softness);
  const CgStereo step = cg_load_wave(string, wave, share * cg_velocity_level(velocity));
  cg_declick_add(&common->declick, step, -onset_rounding(common));
}

void cg_excite_voice(CgVoice* voice, CgCommon* common, double velocity, bool is_soft,
                     bool is_ringing)
{
  const double level = cg_velocity_level(velocity);
  const float stopped = (float)(restrike_loss * level);
  for (size_t s = 0; s < voice->strings; ++s) {
    const CgString string = cg_voice_string(voice, s);
    const CgLoop loop = cg_string_loop(string);
    const double share = cg_course_share(voice->strings, s) / cg_voice_scale(voice, &loop);
    if (is_ringing) {
      cg_declick_add(&common->declick, cg_string_output(string), stopped);
      cg_string_scale(string, 1.0F - stopped);
    }
    // A string too short for a hammer is given a strike's shape.
    if (common->settings.value[CG_EXCITER] == CG_EXCITER_HAMMER && cg_contacts_fit(&loop)) {
      CgHammer hammer = cg_throw_hammer(&loop, &common->settings, common->rate, level, share);
      hammer.hardness *= is_soft ? soft_felt : 1.0F;
      cg_string_hit(string, hammer);
    } else {
      load_shape(string, &loop, common, velocity, share, is_soft);
    }
  }
}
