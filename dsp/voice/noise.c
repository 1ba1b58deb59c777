#include "dsp/voice/noise.h"

#include "dsp/base/numbers.h"
#include "dsp/design/knock_bands.h"
#include "dsp/design/noises.h"

// Seconds. A damper with a longer `release` barely touches the string, and is that much quieter.
static const double firm_release = 0.3;

// The share of the damper's noise that is left when the string has stopped.
static const double thud_share = 0.15;

// As the strings are tilted, or a soft note would be all hiss.
static void tilt_knock(CgKnock* knock, CgTilt tilt, double rate)
{
  for (size_t band = 0; tilt.wanted != tilt.present && band < CG_KNOCK_BANDS; ++band) {
    const double omega = 2.0 * CG_PI * cg_knock_band_centre((double)band) / rate;
    const double present = omega * tilt.present;
    const double wanted = omega * tilt.wanted;
    knock->level[band] *= (float)sqrt((1.0 + present * present) / (1.0 + wanted * wanted));
  }
}

void cg_voice_knock(CgVoice* voice, CgCommon* common, const CgMorph* morph, CgStrike strike)
{
  double level = cg_velocity_level(strike.velocity);
  const float* control = common->settings.value;
  voice->struck_level = level;
  if (control[CG_NOISE] == 0.0F) {
    return;
  }
  if (voice->variation.amount > 0.0F) {
    cg_knocks_reseed(&common->knocks, (uint32_t)(common->random >> 32U));
    level *= expf(voice->variation.level + voice->variation.knock);
  }
  const bool has_own = cg_voice_has_zone(voice) && control[CG_EXCITER] != CG_EXCITER_BOW;
  CgKnock knock =
      has_own ? cg_morph_knock(morph) : cg_exciter_knock(&common->settings, strike.velocity);
  const bool plays_zone = has_own && control[CG_EXCITER] == CG_EXCITER_DRAWN;
  if (plays_zone) {
    tilt_knock(&knock, cg_zone_tilt(voice, common, strike), common->rate);
  }
  cg_knock_start(
      &common->knocks, &voice->knocks[CG_EXCITER_KNOCK], &knock,
      (float)(control[CG_NOISE] * CG_NOTE_RMS * level * (plays_zone ? voice->zone.level : 1.0)));
}

void cg_voice_drop_damper(CgVoice* voice, CgCommon* common)
{
  const float* control = common->settings.value;
  if (voice->struck_level > 0.0 && control[CG_NOISE] > 0.0F) {
    double rms = 0.0;
    for (size_t s = 0; s < voice->strings; ++s) {
      rms = cg_max(rms, cg_string_rough_rms(cg_voice_string(voice, s)));
    }
    const double struck = CG_NOTE_RMS * voice->struck_level;
    const double level = thud_share * struck + (1.0 - thud_share) * cg_min(rms, struck);
    const CgKnock knock = cg_damper_knock();
    cg_knock_start(
        &common->knocks, &voice->knocks[CG_DAMPER_KNOCK], &knock,
        (float)(control[CG_NOISE] * level * cg_min(firm_release / control[CG_RELEASE], 1.0)));
  }
  voice->struck_level = 0.0;
}
