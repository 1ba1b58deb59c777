#include "dsp/design/physics.h"

#include "dsp/base/numbers.h"

#include <math.h>

// The pitch at which `decay` is the T60, and `stiffness` is 10,000 B.
static const double reference_frequency = 220.0;

// At full damping, 2 kHz has a T60 of 0.1 s.
static const double full_treble_loss = 1.7e-5;

// Seconds. A longer T60 would need a loop gain closer to 1 than a float can be.
static const double shortest_zone_t60 = 0.02;
static const double longest_zone_t60 = 300.0;

double cg_decay_time(const CgSettings* settings, double frequency)
{
  return settings->value[CG_DECAY] *
         pow(reference_frequency / frequency, settings->value[CG_DECAY_TRACK]);
}

double cg_treble_loss_of_damping(double damping)
{
  return (float)(damping * damping) * full_treble_loss;
}

double cg_damping_of_treble_loss(double treble_loss)
{
  return sqrt(treble_loss / full_treble_loss);
}

// B rises with pitch, and more slowly in the bass, where real strings are wound.
double cg_inharmonicity(double stiffness, double frequency)
{
  const double ratio = frequency / reference_frequency;
  return stiffness * 1e-4 * (ratio > 1.0 ? ratio : sqrt(ratio));
}

CgStringPhysics cg_physics_of(const CgSettings* settings, double frequency, double brightening)
{
  const float* control = settings->value;
  const float amount = (float)(brightening > 0.0 ? 0.9 * brightening : -0.6 * brightening);
  const float goal = brightening > 0.0 ? 1.0F : 0.0F;
  const float brightness = control[CG_BRIGHTNESS] + amount * (goal - control[CG_BRIGHTNESS]);
  const float damping = control[CG_DAMPING] + amount * (1.0F - goal - control[CG_DAMPING]);
  return (CgStringPhysics){
      .frequency = frequency,
      .t60 = cg_decay_time(settings, frequency),
      .treble_loss = cg_treble_loss_of_damping(damping),
      .inharmonicity = cg_inharmonicity(control[CG_STIFFNESS], frequency),
      .bridge = (CgBridgeType)control[CG_BRIDGE],
      .bridge_dullness = 1.0 - brightness,
  };
}

double cg_zone_decay_time(double t60, const CgStringTraits* traits)
{
  return cg_clamp(t60 * traits->decay, shortest_zone_t60, longest_zone_t60);
}

CgStringPhysics cg_physics_in_zone(CgStringPhysics physics, const CgStringTraits* traits,
                                   double stiffness)
{
  physics.t60 = cg_zone_decay_time(physics.t60, traits);
  physics.shelf_loss = physics.treble_loss * traits->shelf;
  physics.shelf_corner = traits->shelf_corner;
  physics.treble_loss *= traits->damping;
  physics.inharmonicity *= stiffness;
  physics.detune = traits->detune;
  return physics;
}
