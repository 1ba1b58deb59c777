#include "dsp/voice/course.h"

#include "dsp/base/numbers.h"
#include "dsp/string/audio_input.h"
#include "dsp/string/contact_design.h"
#include "dsp/string/pickup.h"

#include <math.h>

// A course's strings each lose half of what `decay` asks by themselves, and the bridge takes the
// rest unevenly. So the note falls fast, and then the loosely coupled string lingers.
static const double own_loss = 0.5;
static const double bridge_loss[CG_MAX_STRINGS] = {2.0, 0.1, 0.8};
static const double excitation_share[CG_MAX_STRINGS][CG_MAX_STRINGS] = {
    {1.0}, {0.68, 0.38}, {0.48, 0.26, 0.34}};
static const double detune_share[CG_MAX_STRINGS][CG_MAX_STRINGS] = {
    {0.0}, {-0.5, 0.5}, {0.0, 0.5, -0.5}};

// At full sympathy, a twin in unison swells to a fifth of the level that drives it.
static const double full_sympathy = 0.55;

// Noise comes out of one open string about 6 dB below its level.
static const double input_gain = 0.5;

// At full pressure a bowed note is this much louder, as the player also draws the bow faster.
static const double pressure_gain = 0.5;

// How much rougher a bow is until it has gripped.
static const double starting_roughness = 2.0;

static size_t sources_of(const CgVoice* voice)
{
  return cg_voice_has_zone(voice) ? cg_fewer(voice->zone.string_count, voice->strings) : 1;
}

double cg_course_copy_share(const CgVoice* voice, size_t string)
{
  const size_t sources = sources_of(voice);
  const size_t later_copies = (voice->strings - 1 - string % sources) / sources;
  return excitation_share[later_copies][string / sources];
}

// The strings start in phase, so their amplitudes add.
double cg_course_share(const CgVoice* voice, size_t string)
{
  const size_t sources = sources_of(voice);
  double total = 0.0;
  for (size_t s = 0; s < sources; ++s) {
    total += voice->zone.rms[s];
  }
  const double share =
      total > 0.0 ? voice->zone.rms[string % sources] / total : 1.0 / (double)sources;
  return share * cg_course_copy_share(voice, string);
}

typedef struct {
  double left;
  double right;
} PanGains;

// The channel's pan keeps the power constant, as General MIDI asks. The keys' spread narrows on
// the way out, or it would become a tilt in level.
static PanGains pan_gains(const CgGesture* gesture, double spread, double string_pan)
{
  const double side = gesture->channel_pan;
  const double pan =
      cg_clamp(gesture->key_pan + string_pan, -1.0, 1.0) * spread * (1.0 - fabs(side));
  PanGains gains = {1.0 - pan, 1.0 + pan};
  if (side != 0.0) {
    gains.left *= sqrt(2.0) * sin((1.0 - side) * CG_PI / 4.0);
    gains.right *= sqrt(2.0) * sin((1.0 + side) * CG_PI / 4.0);
  }
  return gains;
}

static void set_gains(CgLoop* loop, double gain, PanGains pan)
{
  loop->value[CG_LEFT] = (float)(gain * pan.left);
  loop->value[CG_RIGHT] = (float)(gain * pan.right);
}

static void place_contacts(CgLoop* loop, const CgVoice* voice, const CgSettings* settings)
{
  const float* control = settings->value;
  cg_pickup_place(loop, control[CG_PICKUP] == CG_PICKUP_MAGNETIC, control[CG_PICKUP_POSITION]);
  cg_place_touch(loop, &voice->touch);
  cg_place_exciter(loop, cg_voice_position(voice, settings));
}

static double output_gain(const CgVoice* voice, const CgSettings* settings,
                          const CgGesture* gesture)
{
  const double bowing =
      voice->bow_level > 0.0 ? (1.0 + pressure_gain * gesture->pressure) * voice->drift.level : 1.0;
  return exp(settings->value[CG_GAIN] * (CG_NEPERS_IN_60_DB / 60.0)) *
         (1.0 - gesture->attenuation) * bowing;
}

static double bow_pressure(const CgVoice* voice, const CgGesture* gesture)
{
  return cg_clamp(gesture->pressure + voice->drift.pressure, -0.3, 1.0);
}

// The share of the fundamental that is lost in one trip, kept small enough to be passive.
static double trip_loss(const CgStringPhysics* physics)
{
  return cg_min(CG_NEPERS_IN_60_DB / (physics->t60 * physics->frequency), 0.3);
}

// What is being done to all of a note's strings.
typedef struct {
  const CgVoice* voice;
  const CgCommon* common;
  const CgGesture* gesture;
  CgStringPhysics physics; // Of a string with no zone
  CgAllpasses allpasses;
  bool is_bowing;
  bool is_coupled;
} Playing;

// A design that a string and its copies share.
typedef struct {
  CgLoop loop;
  CgStringPhysics physics;
  double loss; // In one trip, if it rang freely and alone
  double pan;
} Design;

static void design_source(Design* design, const Playing* playing, size_t source)
{
  const CgVoice* voice = playing->voice;
  CgStringPhysics physics = playing->physics;
  design->pan = 0.0;
  if (cg_voice_has_zone(voice)) {
    physics = cg_physics_in_zone(physics, &voice->zone.traits[source], voice->zone.stiffness);
    design->pan = voice->zone.traits[source].pan;
  }
  physics.t60 /= voice->variation.amount > 0.0F ? expf(voice->variation.loss) : 1.0F;
  design->physics = physics;
  design->loss = trip_loss(&physics);
  physics.detune = 0.0;
  if (playing->is_bowing) {
    physics = cg_bowed_physics(physics, playing->common->settings.value[CG_POSITION],
                               bow_pressure(voice, playing->gesture));
  } else if (playing->is_coupled) {
    physics.t60 /= own_loss;
  }
  // A mass keeps treble from reaching the bridge, so part of the loss is taken at the mass instead.
  const CgTouch* touch = &voice->touch;
  const double at_mass = touch->type == CG_TOUCH_MASS ? cg_min(2.0 * touch->amount, 0.5) : 0.0;
  const double loss_at_mass = at_mass * trip_loss(&physics);
  physics.t60 /= 1.0 - at_mass;
  cg_loop_design_with(&design->loop, &physics, playing->common->rate, playing->allpasses);
  design->loop.value[CG_TOUCH_LOSS] = (float)loss_at_mass;
}

static void design_string(CgLoop* loop, const Playing* playing, const Design* design, size_t string,
                          double gain)
{
  const CgVoice* voice = playing->voice;
  const CgCommon* common = playing->common;
  const CgGesture* gesture = playing->gesture;
  const float* control = common->settings.value;
  CgStringPhysics physics = design->physics;
  physics.detune +=
      voice->course > 1 ? control[CG_DETUNE] * detune_share[voice->strings - 1][string] : 0.0;
  physics.coupling = playing->is_coupled ? design->loss * bridge_loss[string] : 0.0;
  *loop = design->loop;
  cg_loop_join_course(loop, &physics, common->rate);
  place_contacts(loop, voice, &common->settings);

  const double scale = cg_voice_scale(voice, &design->loop);
  const double swell = 1.0 - voice->swell_left;
  set_gains(loop, scale * gain * swell, pan_gains(gesture, control[CG_SPREAD], design->pan));
  loop->value[CG_BUS] = (float)(scale * swell);
  if (cg_kind_is_resonator(common->kind)) {
    const double open = (1.0 - gesture->damper) * control[CG_ENABLED];
    cg_input_place(loop, control[CG_POSITION],
                   input_gain * sqrt(design->loss) * (cg_course_share(voice, string) / scale) *
                       open);
  }
  if (voice->bow_level > 0.0) {
    cg_place_bow(loop, control[CG_POSITION],
                 voice->bow_level * (cg_course_share(voice, string) / scale),
                 bow_pressure(voice, gesture), playing->is_bowing);
    cg_roughen_bow(loop, control[CG_NOISE] * (1.0 + starting_roughness * voice->swell_left),
                   common->rate);
  }
}

// The sign is negative because a yielding bridge passes a wave on inverted.
static void design_twin(CgLoop* twin, const Playing* playing, const Design* design, double gain)
{
  const CgSettings* settings = &playing->common->settings;
  const double scale = cg_voice_scale(playing->voice, &design->loop);
  *twin = design->loop;
  place_contacts(twin, playing->voice, settings);
  set_gains(twin, scale * gain, pan_gains(playing->gesture, settings->value[CG_SPREAD], 0.0));
  const double own =
      cg_min(-log(cg_loop_gain(twin, 2.0 * CG_PI / twin->value[CG_PERIOD])), design->loss);
  twin->value[CG_BUS] = (float)(-full_sympathy * settings->value[CG_SYMPATHY] * own / scale);
}

CgStereo cg_course_design(CgLoop loops[CG_VOICE_STRINGS], const CgVoice* voice,
                          const CgCommon* common, const CgGesture* gesture, double frequency,
                          CgAllpasses allpasses)
{
  const CgSettings* settings = &common->settings;
  const bool is_bowing = voice->bow_level > 0.0 && !gesture->is_let_go;
  const Playing playing = {voice,
                           common,
                           gesture,
                           cg_physics_of(settings, frequency, gesture->brightness),
                           allpasses,
                           is_bowing,
                           voice->course > 1 && !is_bowing};
  const double gain = output_gain(voice, settings, gesture);
  const size_t sources = sources_of(voice);
  for (size_t source = 0; source < sources; ++source) {
    Design design;
    design_source(&design, &playing, source);
    for (size_t s = source; s < cg_fewer(voice->strings, CG_MAX_STRINGS); s += sources) {
      design_string(&loops[s], &playing, &design, s, gain);
    }
    if (source == 0 && voice->has_twin) {
      design_twin(&loops[CG_TWIN], &playing, &design, gain);
    }
  }
  const PanGains pan = pan_gains(gesture, settings->value[CG_SPREAD], 0.0);
  return (CgStereo){(float)(gain * pan.left), (float)(gain * pan.right)};
}
