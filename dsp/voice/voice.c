#include "dsp/voice/voice.h"

#include "dsp/base/numbers.h"
#include "dsp/design/dispersion.h"
#include "dsp/string/delay_line.h"
#include "dsp/voice/course.h"
#include "dsp/voice/excite.h"
#include "dsp/voice/noise.h"

#include <math.h>

// Seconds: the T60 of a voice that has to make room.
static const double dismissal_time = 0.02;

// Cents: how sharp the hardest note starts at full `tension`, and when it counts as settled.
static const double sharpest = 70.0;
static const double settled_sharpness = 0.02;

// Seconds: the time constants with which the softest and the hardest bowed notes swell in.
static const double slowest_swell = 0.09;
static const double quickest_swell = 0.02;

// Peak to peak: 134 dB below full scale, and 55 dB below the loudest note.
static const float silent_swing = 2e-7F;
static const float faint_swing = 5e-4F;

// Cents by which a string may miss a new strike's pitch: if damped, and if it may have vibrato.
static const double damped_tolerance = 1.0;
static const double ringing_tolerance = 60.0;

// Seconds. A ringing string cannot fade a new strike in, so a zone with a slower attack gets new
// ones.
static const double slowest_restrike = 0.004;

// The velocity whose zone a drone plays.
static const double drone_velocity = 100.0 / 127.0;

// The soft pedal takes 5 dB.
static const double soft_velocity = 0.75;

static bool uses_string(const CgVoice* voice, size_t which)
{
  return which == CG_TWIN ? voice->has_twin : which < voice->strings;
}

#define EACH_STRING(which, voice)                                                                  \
  for (size_t(which) = 0; (which) < CG_VOICE_STRINGS; ++(which))                                   \
    if (uses_string(voice, which))

// Of the string that rings longest.
static double free_decay_time(const CgVoice* voice, const CgCommon* common, double frequency)
{
  const double plain = cg_decay_time(&common->settings, frequency);
  double longest = cg_voice_has_zone(voice) ? 0.0 : plain;
  for (size_t s = 0; s < voice->zone.string_count; ++s) {
    longest = cg_max(longest, cg_zone_decay_time(plain, &voice->zone.traits[s]));
  }
  return longest;
}

// `release` is the whole T60, so the damper adds only what the string does not lose by itself.
// Halfway down, it gives a T60 halfway between on a logarithmic scale.
static double damper_loss(const CgCommon* common, const CgGesture* gesture, double free)
{
  const double release = common->settings.value[CG_RELEASE] * exp2(-gesture->damper_speed);
  const double hastening = pow(free / release, gesture->damper);
  return CG_NEPERS_IN_60_DB * (hastening - 1.0) / (free * common->rate);
}

static CgAllpasses wanted_allpasses(const CgNoteZone* zone, const CgCommon* common,
                                    double frequency)
{
  const double b = cg_inharmonicity(common->settings.value[CG_STIFFNESS], frequency);
  const double period = common->rate / frequency;
  return zone->string_count > 0 ? cg_zone_allpasses(b * zone->stiffness, period, common->rate)
                                : (CgAllpasses){.sections = cg_dispersion_sections(b, period)};
}

// A ringing string keeps its allpasses while they fit, since removing them clicks. One that has
// none can be given sections, but not biquads.
static CgAllpasses fit_allpasses(CgVoice* voice, const CgCommon* common, double frequency)
{
  if (voice->strings == 0) {
    return wanted_allpasses(&voice->zone, common, frequency);
  }
  const CgString first = cg_voice_string(voice, 0);
  const CgAllpasses present = cg_string_allpasses(first);
  const double period = common->rate / frequency;
  const bool has_some = present.sections + present.biquads > 0;
  if (has_some && period >= cg_dispersion_least_period(present)) {
    return present;
  }
  size_t sections =
      has_some ? 0 : cg_dispersion_sections(common->settings.value[CG_STIFFNESS], period);
  if (sections == 0 && !has_some) {
    return present;
  }
  EACH_STRING(which, voice) {
    const double room = cg_string_loop(cg_voice_string(voice, which)).value[CG_DELAY] - 3.0;
    sections = (size_t)cg_clamp(room, 0.0, (double)sections);
  }
  EACH_STRING(which, voice) {
    cg_string_drop_biquads(cg_voice_string(voice, which));
    cg_string_set_sections(cg_voice_string(voice, which), sections);
  }
  return (CgAllpasses){.sections = sections};
}

// A bow imposes one motion, so it has no use for more of a zone's strings than the course has.
static size_t wanted_strings(const CgNoteZone* zone, const CgCommon* common)
{
  const float* control = common->settings.value;
  const bool is_bowed = control[CG_EXCITER] == CG_EXCITER_BOW && common->kind == CG_KIND_STRING;
  return (size_t)cg_max(control[CG_STRINGS], is_bowed ? 0.0 : (double)zone->string_count);
}

static void damp(CgVoice* voice, double nepers, double knock_nepers)
{
  EACH_STRING(which, voice) {
    cg_string_damp(cg_voice_string(voice, which), nepers);
  }
  voice->knocks[CG_EXCITER_KNOCK].damping = (float)cg_max(knock_nepers, 0.0);
}

static float damped_sympathy(const CgVoice* voice, const CgGesture* gesture)
{
  return (float)(voice->designed.sympathy * (1.0 - gesture->damper));
}

static void design(CgVoice* voice, const CgCommon* common, const CgGesture* gesture)
{
  const float* control = common->settings.value;
  const double cents = voice->sharpness + voice->drift.cents;
  const double sharpened = cents != 0.0 ? exp2(cents / 1200.0) : 1.0;
  const double frequency = cg_playable_frequency(gesture->frequency * sharpened, common->rate);
  const CgAllpasses allpasses = fit_allpasses(voice, common, frequency);

  const bool is_resonator = cg_kind_is_resonator(common->kind);
  const bool is_new = voice->strings == 0;
  if (is_new) {
    voice->course = (size_t)control[CG_STRINGS];
    voice->strings = wanted_strings(&voice->zone, common);
    voice->touch = cg_touch_of(&common->settings);
    voice->first_period = (float)(common->rate / frequency);
  }
  voice->has_twin |= !is_resonator && control[CG_SYMPATHY] > 0.0F;

  CgLoop loops[CG_VOICE_STRINGS];
  const CgStereo gain = cg_course_design(loops, voice, common, gesture, frequency, allpasses);
  voice->knocks[CG_EXCITER_KNOCK].gain = gain;
  voice->knocks[CG_DAMPER_KNOCK].gain = gain;
  voice->designed = (CgDesigned){true, *gesture, frequency, 0.0F};
  if (voice->has_twin) {
    voice->designed.sympathy = loops[CG_TWIN].value[CG_BUS];
    loops[CG_TWIN].value[CG_BUS] = damped_sympathy(voice, gesture);
  }
  EACH_STRING(which, voice) {
    const CgString string = cg_voice_string(voice, which);
    if (is_new && common->has_input) {
      CgLoop closed = loops[which]; // Opening in mid-signal would be a step
      closed.value[CG_DRIVE] = 0.0F;
      cg_string_steer(string, &closed, 0.0);
    }
    cg_string_steer(string, &loops[which], CG_GLIDE_TIME * common->rate);
  }
}

// A pedal moves every damper at once, so it matters that a damper seldom calls for a design.
static bool needs_design(const CgVoice* voice, const CgCommon* common, const CgGesture* gesture)
{
  const CgGesture* last = &voice->designed.gesture;
  return !voice->designed.is_current || gesture->frequency != last->frequency ||
         gesture->key_pan != last->key_pan || gesture->channel_pan != last->channel_pan ||
         gesture->attenuation != last->attenuation || gesture->pressure != last->pressure ||
         gesture->brightness != last->brightness ||
         (voice->bow_level > 0.0 && gesture->is_let_go != last->is_let_go) ||
         (cg_kind_is_resonator(common->kind) && gesture->damper != last->damper);
}

static void move_damper(CgVoice* voice, const CgCommon* common, const CgGesture* gesture)
{
  const bool has_sympathy = common->settings.value[CG_SYMPATHY] > 0.0F && !gesture->is_let_go;
  voice->is_listening =
      gesture->damper == 0.0 && (cg_kind_is_resonator(common->kind) || has_sympathy);
  if (gesture->damper == 0.0) {
    damp(voice, 0.0, 0.0);
  } else {
    const double free = free_decay_time(voice, common, voice->designed.frequency);
    damp(voice, damper_loss(common, gesture, free), damper_loss(common, gesture, CG_KNOCK_LONGEST));
  }
}

static void follow(CgVoice* voice, const CgCommon* common, const CgGesture* gesture)
{
  if (needs_design(voice, common, gesture)) {
    design(voice, common, gesture);
  } else if (voice->has_twin) {
    cg_string_steer_one(cg_voice_string(voice, CG_TWIN), CG_BUS, damped_sympathy(voice, gesture),
                        CG_GLIDE_TIME * common->rate);
  }
  move_damper(voice, common, gesture);
}

// A bowed note starts in Helmholtz motion, as a perfect attack does, and swells in. A plucked
// one's tension follows its energy, which fades twice as fast as its level.
static void prepare_excitation(CgVoice* voice, const CgCommon* common, double frequency,
                               double velocity)
{
  const CgSettings* settings = &common->settings;
  const double level = cg_velocity_level(velocity);
  const bool bowed = settings->value[CG_EXCITER] == CG_EXCITER_BOW;
  voice->bow_level = bowed ? level : 0.0;
  voice->swell_left = bowed ? 0.99 : 0.0;
  voice->ticks = 0;
  voice->drift = bowed ? cg_variation_drift(&voice->variation, 0.0) : (CgDrift){0};
  voice->sharpness =
      bowed ? 0.0
            : cg_max(voice->sharpness, sharpest * settings->value[CG_TENSION] * level * level);
  if (bowed || voice->sharpness > 0.0) {
    const double time =
        bowed ? cg_max(slowest_swell + velocity * (quickest_swell - slowest_swell),
                       2.0 * voice->zone.attack)
              : cg_clamp(free_decay_time(voice, common, frequency) / (2.0 * CG_NEPERS_IN_60_DB),
                         0.02, 0.15);
    voice->settling = exp(-CG_TICK / (time * common->rate));
  }
}

static double played_velocity(const CgGesture* gesture, double velocity)
{
  return velocity * (gesture->is_soft ? soft_velocity : 1.0);
}

// No zones, if the instrument has none.
static CgMorph morph_for(const CgCommon* common, const CgGesture* gesture, double velocity)
{
  return common->zones
             ? cg_morph_at(common->zones, gesture->key, velocity > 0.0 ? velocity : drone_velocity)
             : (CgMorph){0};
}

void cg_voice_play(CgVoice* voice, CgCommon* common, const CgGesture* gesture, double velocity)
{
  const bool is_struck = velocity > 0.0 && common->kind == CG_KIND_STRING;
  const bool is_ringing = voice->strings > 0;
  if (is_ringing && !is_struck) {
    follow(voice, common, gesture);
    if (gesture->damper > 0.5) {
      cg_voice_drop_damper(voice, common);
    }
    return;
  }
  const CgStrike strike = {played_velocity(gesture, velocity), gesture->is_soft, is_ringing};
  const CgMorph morph = morph_for(common, gesture, strike.velocity);
  voice->zone = cg_morph_zone(&morph);
  voice->zone_changes = common->zone_changes;
  cg_voice_outdate(voice);
  if (is_struck) {
    voice->variation = cg_variation_next(&common->random, common->settings.value[CG_VARIATION]);
    prepare_excitation(voice, common, gesture->frequency, strike.velocity);
  }
  follow(voice, common, gesture);
  if (is_struck) {
    cg_excite_voice(voice, common, &morph, strike);
    cg_voice_knock(voice, common, &morph, strike);
  }
}

bool cg_voice_is_faint(const CgVoice* voice)
{
  bool is_faint = voice->strings > 0;
  for (size_t s = 0; is_faint && s < (cg_voice_has_zone(voice) ? voice->strings : 1); ++s) {
    is_faint = cg_string_is_below(cg_voice_string(voice, s), faint_swing);
  }
  return is_faint;
}

// Whether the ringing strings have the filters that this zone needs.
static bool suits_zone(const CgVoice* voice, const CgCommon* common, const CgNoteZone* zone,
                       double frequency)
{
  if (voice->zone_changes != common->zone_changes ||
      voice->zone.string_count != zone->string_count) {
    return false;
  }
  return zone->string_count == 0 || cg_string_allpasses(cg_voice_string(voice, 0)).sections ==
                                        wanted_allpasses(zone, common, frequency).sections;
}

static bool can_restrike(const CgVoice* voice, const CgCommon* common, const CgGesture* gesture,
                         double velocity)
{
  const float* control = common->settings.value;
  const CgMorph morph = morph_for(common, gesture, played_velocity(gesture, velocity));
  const CgNoteZone zone = cg_morph_zone(&morph);
  const double frequency = cg_playable_frequency(gesture->frequency, common->rate);
  const bool swells = control[CG_EXCITER] == CG_EXCITER_DRAWN && zone.attack > slowest_restrike;
  // A bow imposes its own motion, so it fades in over the old one.
  if (swells || control[CG_EXCITER] == CG_EXCITER_BOW ||
      voice->course != (size_t)control[CG_STRINGS] ||
      voice->strings != wanted_strings(&zone, common) ||
      !suits_zone(voice, common, &zone, frequency)) {
    return false;
  }
  const CgString string = cg_voice_string(voice, 0);
  const bool is_damped = string.batch->damped >> string.lane & 1U;
  const double wanted = common->rate / frequency;
  const double miss = 1200.0 * log2(cg_string_loop(string).value[CG_PERIOD] / wanted) +
                      voice->sharpness + voice->zone.traits[0].detune;
  const double detuned = voice->course > 1 ? control[CG_DETUNE] / 2 : 0.0;
  return fabs(miss) <= detuned + (is_damped ? damped_tolerance : ringing_tolerance) &&
         !(is_damped && cg_voice_is_faint(voice));
}

bool cg_voice_needs_new_strings(const CgVoice* voice, const CgCommon* common,
                                const CgGesture* gesture, double velocity)
{
  if (voice->strings == 0) {
    return false;
  }
  if (cg_kind_is_resonator(common->kind)) {
    return voice->zone_changes != common->zone_changes && gesture->damper == 0.0;
  }
  return velocity > 0.0 && !can_restrike(voice, common, gesture, velocity);
}

// Returns whether the bow is drifting.
static bool drift(CgVoice* voice, const CgCommon* common)
{
  if (voice->bow_level == 0.0 || voice->variation.amount == 0.0F || voice->struck_level == 0.0) {
    return false;
  }
  voice->drift =
      cg_variation_drift(&voice->variation, (double)++voice->ticks * CG_TICK / common->rate);
  return true;
}

bool cg_voice_tick(CgVoice* voice, const CgCommon* common)
{
  const float period = voice->group->batches[0].target[CG_PERIOD][voice->lane];
  const bool touch_moved = cg_touch_tick(&voice->touch, &common->settings, period, common->rate);
  const bool drifted = drift(voice, common);
  if (voice->sharpness == 0.0 && voice->swell_left == 0.0) {
    return touch_moved || drifted;
  }
  voice->sharpness =
      voice->sharpness > settled_sharpness ? voice->sharpness * voice->settling : 0.0;
  voice->swell_left = voice->swell_left > 0.002 ? voice->swell_left * voice->settling : 0.0;
  return true;
}

void cg_voice_dismiss(CgVoice* voice, const CgCommon* common)
{
  const double time = cg_min(dismissal_time, common->settings.value[CG_RELEASE]);
  voice->is_listening = false;
  const double nepers = CG_NEPERS_IN_60_DB / (time * common->rate);
  damp(voice, nepers, nepers);
}

static void still(CgString string, CgCommon* common)
{
  cg_declick_add_dc(&common->declick, cg_string_output(string));
  cg_string_scale(string, 0.0F);
}

// A zone's fast string dies long before its slow one. Returns whether the string has died.
static bool reap_string(const CgVoice* voice, CgCommon* common, size_t which)
{
  const CgString string = cg_voice_string(voice, which);
  if (cg_string_is_resting(string)) {
    return true;
  }
  const bool has_died = cg_string_is_below(string, silent_swing);
  const bool hears_bus = which == CG_TWIN && cg_string_value(string, CG_BUS) != 0.0F;
  if (has_died && !hears_bus && cg_string_is_left_alone(string)) {
    still(string, common);
    cg_string_rest(string);
  }
  return has_died;
}

bool cg_voice_reap(CgVoice* voice, CgCommon* common)
{
  bool has_died = true;
  EACH_STRING(which, voice) {
    has_died &= reap_string(voice, common, which);
  }
  if (!has_died) {
    return false;
  }
  EACH_STRING(which, voice) {
    if (!cg_string_is_resting(cg_voice_string(voice, which))) {
      still(cg_voice_string(voice, which), common);
    }
  }
  return !voice->is_listening && !voice->knocks[CG_EXCITER_KNOCK].is_sounding &&
         !voice->knocks[CG_DAMPER_KNOCK].is_sounding;
}

void cg_voice_stop(CgVoice* voice, CgCommon* common)
{
  EACH_STRING(which, voice) {
    cg_declick_add(&common->declick, cg_string_output(cg_voice_string(voice, which)), 1.0F);
    cg_string_stop(cg_voice_string(voice, which));
  }
  *voice = (CgVoice){.group = voice->group, .lane = voice->lane};
}
