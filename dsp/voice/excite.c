#include "dsp/voice/excite.h"

#include "dsp/base/numbers.h"
#include "dsp/base/phasor.h"
#include "dsp/design/shape.h"
#include "dsp/string/contact_design.h"
#include "dsp/string/load_wave.h"
#include "dsp/voice/course.h"

// A narrow pulse is turned down until its peak is no higher than this.
static const double highest_peak = 0.5;

// When less of a drawing than this fits below half the rate, it is not turned up any further.
static const double least_audible_share = 0.03;

// Seconds: the time constant of the low-pass on the softest note at full `dynamics`.
static const double softest_attack = 0.0005;

// Where a drawn or learned string is taken to have been played, when `variation` moves the stroke.
static const double usual_position = 0.16;

// A note harder than its zone gains treble above this time constant, in seconds: this many
// doublings over the whole range of velocity at full `dynamics`, but no more than the most.
static const double hard_attack = 0.00016;
static const double hard_doublings = 3.5;
static const double most_brightening = 2.0;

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

// The time constant, in samples, of the low-pass by which `dynamics` darkens a soft note.
static double softness_of(const CgCommon* common, const CgLoop* loop, double velocity, bool is_soft)
{
  const float* control = common->settings.value;
  const double darkness =
      control[CG_EXCITER] == CG_EXCITER_BOW
          ? 0.0
          : cg_min(1.0, control[CG_DYNAMICS] * (1.0 - velocity) + (is_soft ? soft_darkness : 0.0));
  return cg_min(darkness * darkness * softest_attack * common->rate,
                loop->value[CG_PERIOD] / (2.0 * CG_PI));
}

static bool has_velocity(const CgCommon* common)
{
  const float exciter = common->settings.value[CG_EXCITER];
  const CgCurve* curve = &common->drawing.curve[CG_VELOCITY];
  bool moves = exciter != CG_EXCITER_PLUCK && exciter != CG_EXCITER_DRAWN;
  for (size_t i = 0; exciter == CG_EXCITER_DRAWN && !moves && i < curve->count; ++i) {
    moves = curve->points[i] != 0.0F;
  }
  return moves;
}

// The exciter's harmonics as this stroke makes them. They last until the next stroke.
static CgHarmonics shape_of_stroke(const CgVoice* voice, CgCommon* common)
{
  const float* control = common->settings.value;
  if (common->shape_is_stale) {
    common->shape = cg_harmonics_of_exciter(&common->analyser, &common->settings, &common->drawing);
    common->shape_has_velocity = has_velocity(common);
    common->shape_is_stale = false;
  }
  if (voice->variation.amount == 0.0F || control[CG_EXCITER] == CG_EXCITER_BOW) {
    return common->shape;
  }
  const double period = cg_string_loop(cg_voice_string(voice, 0)).value[CG_PERIOD];
  const bool is_drawn = control[CG_EXCITER] == CG_EXCITER_DRAWN;
  const CgUsualStroke usual = {common->rate / period,
                               is_drawn ? usual_position : control[CG_POSITION], !is_drawn};
  CgHarmonics shape = common->shape;
  shape.count = cg_fewer(shape.count, (size_t)(period / 2) + 1);
  cg_vary_harmonics(&voice->variation, usual, shape,
                    (CgBins){common->varied[0], common->varied[1]});
  return (CgHarmonics){common->varied[0], common->varied[1], shape.count};
}

static void load_shape(CgString string, const CgLoop* loop, CgCommon* common, CgHarmonics shape,
                       CgStrike strike, double level)
{
  const CgWaveRecipe recipe = {shape, softness_of(common, loop, strike.velocity, strike.is_soft),
                               false};
  const CgWave wave = cg_wave_make(&common->wave_maker, &recipe, loop);

  // Every shape is made equally loud. Softening lowers a strike's peak, and if that let it be
  // turned up, a soft strike would be the louder.
  const CgLoudness loudness =
      cg_wave_loudness(wave, common->shape_has_velocity ? recipe.softness : 0.0);
  const bool is_drawn = common->settings.value[CG_EXCITER] == CG_EXCITER_DRAWN;
  const double rms = cg_max(loudness.rms, is_drawn ? least_audible_share : 1e-9);
  const double gain = level / cg_max(rms / CG_NOTE_RMS, loudness.peak / highest_peak);
  cg_declick_add(&common->declick, cg_load_wave(string, loop, wave, gain), -onset_rounding(common));
}

// Tilts the harmonics by one low-pass over another, and keeps their RMS. The time constants are in
// radians of the fundamental.
CG_WIDEST static void tilt(CgMorphedWave* wave, size_t count, float wanted, float present)
{
  float power = 0.0F;
  CG_INDEPENDENT
  for (int k = 0; k < (int)count; ++k) {
    const float harmonic = (float)(k + 1);
    const CgPhasor phasor = cg_over(cg_times((CgPhasor){wave->real[k], wave->imaginary[k]},
                                             (CgPhasor){1.0F, present * harmonic}),
                                    (CgPhasor){1.0F, wanted * harmonic});
    wave->real[k] = phasor.real;
    wave->imaginary[k] = phasor.imaginary;
    power += cg_power(phasor) / 2;
  }
  const float scale = power > 0.0F ? 1.0F / sqrtf(power) : 0.0F;
  for (size_t k = 0; k < count; ++k) {
    wave->real[k] *= scale;
    wave->imaginary[k] *= scale;
  }
}

// The zones hold the tone at their own velocities. Beyond the outermost, `dynamics` takes over.
CgTilt cg_zone_tilt(const CgVoice* voice, const CgCommon* common, CgStrike strike)
{
  const CgLoop loop = cg_string_loop(cg_voice_string(voice, 0));
  const double beyond = strike.velocity - voice->zone.velocity;
  if (beyond > 1e-6 && !strike.is_soft) {
    const double present = cg_min(hard_attack * common->rate, loop.value[CG_PERIOD] / (4 * CG_PI));
    const double gain = exp2(hard_doublings * common->settings.value[CG_DYNAMICS] * beyond);
    return (CgTilt){present / cg_min(gain, most_brightening), present};
  }
  const double present = softness_of(common, &loop, voice->zone.velocity, false);
  const double wanted = softness_of(common, &loop, strike.velocity, strike.is_soft);
  return (CgTilt){cg_max(wanted, present / most_brightening), present};
}

static CgWave zone_wave(const CgVoice* voice, CgCommon* common, const CgMorph* morph, size_t string,
                        const CgLoop* loop, CgStrike strike)
{
  CgMorphedWave morphed;
  const CgWaveRecipe recipe = {cg_morph_harmonics(morph, cg_course_source(voice, string), &morphed),
                               0.0, true};
  const double omega = 2.0 * CG_PI / loop->value[CG_PERIOD];
  const CgTilt tone = cg_zone_tilt(voice, common, strike);
  if (omega * fabs(tone.wanted - tone.present) > 1e-6) {
    tilt(&morphed, recipe.harmonics.count, (float)(omega * tone.wanted),
         (float)(omega * tone.present));
  }
  if (voice->variation.amount > 0.0F) {
    const CgUsualStroke usual = {common->rate / loop->value[CG_PERIOD], usual_position, false};
    cg_vary_harmonics(&voice->variation, usual, recipe.harmonics,
                      (CgBins){morphed.real, morphed.imaginary});
  }
  return cg_wave_make(&common->wave_maker, &recipe, loop);
}

// The most that a string reaches under its zone's attack: the peak of (1 - e^-t)^2 e^(-loss t).
static double attack_peak(const CgCommon* common, const CgLoop* loop, double attack)
{
  const double period = loop->value[CG_PERIOD];
  const double loss =
      -log(cg_loop_gain(loop, 2.0 * CG_PI / period)) / period * attack * common->rate;
  const double risen = 2.0 / (2.0 + loss);
  return loss > 0.0 ? risen * risen * pow(1.0 - risen, loss) : 1.0;
}

static void load_zone(const CgVoice* voice, CgCommon* common, const CgMorph* morph, size_t s,
                      CgStrike strike)
{
  const CgString string = cg_voice_string(voice, s);
  const CgLoop loop = cg_string_loop(string);
  const CgNoteZone* zone = &voice->zone;
  const double unfaded = strike.is_ringing ? attack_peak(common, &loop, zone->attack) : 1.0;
  const double share = zone->rms[cg_course_source(voice, s)] * cg_course_copy_share(voice, s) *
                       unfaded * cg_variation_gain(&voice->variation, s, voice->strings);
  const double gain = CG_NOTE_RMS * zone->level * cg_velocity_level(strike.velocity) * share /
                      cg_voice_scale(voice, &loop);
  const CgStereo step =
      cg_load_wave(string, &loop, zone_wave(voice, common, morph, s, &loop, strike), gain);
  if (zone->attack > 0.0F && !strike.is_ringing) {
    cg_string_fade_in(string, zone->attack * common->rate);
  } else {
    cg_declick_add(&common->declick, step, zone->attack > 0.0F ? -1.0F : -onset_rounding(common));
  }
}

// `shape` has no harmonics until one of the strings has needed them.
static void excite_string(const CgVoice* voice, CgCommon* common, size_t s, CgStrike strike,
                          CgHarmonics* shape)
{
  const CgString string = cg_voice_string(voice, s);
  const CgLoop loop = cg_string_loop(string);
  const double level = cg_velocity_level(strike.velocity);
  const bool is_bowed = voice->bow_level > 0.0;
  const double varied = is_bowed ? 1.0 : cg_variation_gain(&voice->variation, s, voice->strings);
  const double share = varied * cg_course_share(voice, s) / cg_voice_scale(voice, &loop);
  if (is_bowed) {
    cg_string_seed_hair(string, (uint32_t)(common->random >> 32U) +
                                    0x9E3779B9U * (uint32_t)(voice->lane + CG_LANES * s));
  }
  // A string too short for a hammer is given a strike's shape.
  if (common->settings.value[CG_EXCITER] == CG_EXCITER_HAMMER && cg_contacts_fit(&loop)) {
    CgHammer hammer =
        cg_throw_hammer(&loop, &common->settings, common->rate, level, cg_max(share, 1e-3));
    hammer.hardness *= strike.is_soft ? soft_felt : 1.0F;
    hammer.hardness *= expf(2.0F * voice->variation.treble);
    cg_string_hit(string, hammer);
  } else {
    *shape = shape->count ? *shape : shape_of_stroke(voice, common);
    load_shape(string, &loop, common, *shape, strike, share * level);
  }
}

void cg_excite_voice(CgVoice* voice, CgCommon* common, const CgMorph* morph, CgStrike strike)
{
  const float* control = common->settings.value;
  const double level = cg_velocity_level(strike.velocity);
  const float stopped = (float)(restrike_loss * level);
  const bool plays_zone = cg_voice_has_zone(voice) && control[CG_EXCITER] == CG_EXCITER_DRAWN;
  CgHarmonics shape = {0};
  for (size_t s = 0; s < voice->strings; ++s) {
    if (strike.is_ringing) {
      cg_declick_add(&common->declick, cg_string_output(cg_voice_string(voice, s)), stopped);
      cg_string_scale(cg_voice_string(voice, s), 1.0F - stopped);
    }
    if (plays_zone) {
      load_zone(voice, common, morph, s, strike);
    } else {
      excite_string(voice, common, s, strike, &shape);
    }
  }
}
