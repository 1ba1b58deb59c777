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

double cg_course_share(size_t strings, size_t string)
{
  return excitation_share[strings - 1][string];
}

typedef struct {
  double left;
  double right;
} PanGains;

// The channel's pan keeps the power constant, as General MIDI asks. The keys' spread narrows on
// the way out, or it would become a tilt in level.
static PanGains pan_gains(const CgGesture* gesture, double spread)
{
  const double side = gesture->channel_pan;
  const double pan = gesture->key_pan * spread * (1.0 - fabs(side));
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
  cg_place_exciter(loop, control[CG_POSITION]);
}

static double output_gain(const CgVoice* voice, const CgSettings* settings,
                          const CgGesture* gesture)
{
  const double bowing = voice->bow_level > 0.0 ? 1.0 + pressure_gain * gesture->pressure : 1.0;
  return exp(settings->value[CG_GAIN] * (CG_NEPERS_IN_60_DB / 60.0)) *
         (1.0 - gesture->attenuation) * bowing;
}

// The share of the fundamental that is lost in one trip, kept small enough to be passive.
static double trip_loss(const CgStringPhysics* physics)
{
  return cg_min(CG_NEPERS_IN_60_DB / (physics->t60 * physics->frequency), 0.3);
}

// A mass keeps treble from reaching the bridge, so part of the loss is taken at the mass instead.
static void design_centre(CgLoop* loop, CgStringPhysics physics, const CgTouch* touch, double rate,
                          size_t sections)
{
  const double at_mass = touch->type == CG_TOUCH_MASS ? cg_min(2.0 * touch->amount, 0.5) : 0.0;
  const double loss_at_mass = at_mass * trip_loss(&physics);
  physics.t60 /= 1.0 - at_mass;
  cg_loop_design_with(loop, &physics, rate, sections);
  loop->value[CG_TOUCH_LOSS] = (float)loss_at_mass;
}

void cg_course_design(CgLoop loops[CG_VOICE_STRINGS], const CgVoice* voice, const CgCommon* common,
                      const CgGesture* gesture, double frequency, size_t sections)
{
  const CgSettings* settings = &common->settings;
  const float* control = settings->value;
  const bool is_bowing = voice->bow_level > 0.0 && !gesture->is_let_go;
  const bool is_coupled = voice->strings > 1 && !is_bowing;
  const bool is_driven = cg_kind_is_resonator(common->kind) && control[CG_ENABLED] != 0.0F;
  CgStringPhysics physics = cg_physics_of(settings, frequency, gesture->brightness);
  const double loss = trip_loss(&physics);
  if (is_bowing) {
    physics = cg_bowed_physics(physics, control[CG_POSITION], gesture->pressure);
  } else if (is_coupled) {
    physics.t60 /= own_loss;
  }
  CgLoop centre;
  design_centre(&centre, physics, &voice->touch, common->rate, sections);

  const double open = 1.0 - gesture->damper;
  const double scale = cg_voice_scale(voice, &centre);
  const double gain = scale * output_gain(voice, settings, gesture);
  const double swell = 1.0 - voice->swell_left;
  const PanGains pan = pan_gains(gesture, control[CG_SPREAD]);
  for (size_t s = 0; s < cg_fewer(voice->strings, CG_MAX_STRINGS); ++s) {
    CgLoop* loop = &loops[s];
    *loop = centre;
    physics.detune = control[CG_DETUNE] * detune_share[voice->strings - 1][s];
    physics.coupling = is_coupled ? loss * bridge_loss[s] : 0.0;
    cg_loop_join_course(loop, &physics, common->rate);
    place_contacts(loop, voice, settings);
    set_gains(loop, gain * swell, pan);
    loop->value[CG_BUS] = (float)(scale * swell);
    const double share = cg_course_share(voice->strings, s) / scale;
    if (cg_kind_is_resonator(common->kind)) {
      cg_input_place(loop, control[CG_POSITION],
                     is_driven ? input_gain * sqrt(loss) * share * open : 0.0);
    }
    if (voice->bow_level > 0.0) {
      cg_place_bow(loop, control[CG_POSITION], voice->bow_level * share, gesture->pressure,
                   is_bowing);
    }
  }
  if (voice->has_twin) {
    // The sign is negative because a yielding bridge passes a wave on inverted.
    CgLoop* twin = &loops[CG_TWIN];
    *twin = centre;
    place_contacts(twin, voice, settings);
    set_gains(twin, gain, pan);
    const double own = cg_min(-log(cg_loop_gain(twin, 2.0 * CG_PI / twin->value[CG_PERIOD])), loss);
    twin->value[CG_BUS] = (float)(-full_sympathy * control[CG_SYMPATHY] * own * open / scale);
  }
}
