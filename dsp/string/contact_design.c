#include "dsp/string/contact_design.h"

#include "dsp/base/numbers.h"

#include <math.h>

// In a slip the string moves this much faster than the bow, at full velocity. The bridge's force
// is a sawtooth of that height, which is as loud as a pluck.
static const double full_slip_speed = 0.346;

// At a roughness of 1, the noise between the partials is about that of a recorded cello.
static const double usual_hair = 0.014;

// Seconds. The rumble is averaged over a period or this, and over longer if the bow is very rough.
// Any more of it would shake the string out of Helmholtz motion.
static const double quickest_rumble = 0.002;

// Closer taps would share a sample.
static const double least_apart = 2.0;

// A piano's hammer at middle C: its mass over the string's, and seconds of contact with a wall.
static const double middle_c = 261.6;
static const double hammer_mass = 0.6;
static const double hammer_time = 0.0008;

// The rms of the wave that the hardest blow would make if it gave up all of its energy.
static const double hammer_rms = 0.12;

bool cg_contacts_fit(const CgLoop* loop)
{
  return loop->value[CG_DELAY] >= CG_MIN_CONTACT_DELAY;
}

// Sets a junction's two coefficients. Their fractions mirror each other, so that both taps dull
// the wave alike and a node stays a node.
static void place(CgLoop* loop, CgCoefficient near, double position)
{
  CgTaps taps = {1.25, 1.25};
  if (cg_contacts_fit(loop)) {
    const double delay = loop->value[CG_DELAY];
    const double margin = least_apart / loop->value[CG_PERIOD];
    // Older taps let more frames be played at once. The far one must stay inside the line.
    taps = cg_loop_taps(loop, cg_clamp(position, margin, 1.0 - margin),
                        cg_clamp(delay / 5, 1.3, 8.3), delay - CG_MIN_FRACTION - 2.3);
    const double shift = ((int)(taps.near + taps.far + 0.5) - (taps.near + taps.far)) / 2;
    taps = (CgTaps){taps.near + shift, taps.far + shift};
  }
  loop->value[near] = (float)taps.near;
  loop->value[near + 1] = (float)taps.far;
}

void cg_place_touch(CgLoop* loop, const CgTouch* touch)
{
  place(loop, CG_TOUCH_NEAR, touch->position);
  const float amount = cg_contacts_fit(loop) ? touch->amount : 0.0F;
  const double k = -CG_FULLEST_SPLICE * amount;
  switch (touch->type) {
  case CG_TOUCH_FINGER:
    loop->value[CG_FINGER] = (float)CG_FULLEST_FINGER * amount * amount;
    break;
  case CG_TOUCH_MASS:
    loop->value[CG_MASS] = amount * sqrtf(loop->value[CG_PERIOD] / 2); // Up to the string's own
    // With no mass to limit its stride, the loss would be taken only when a neighbour has one.
    loop->value[CG_TOUCH_LOSS] = amount > 0.0F ? loop->value[CG_TOUCH_LOSS] : 0.0F;
    break;
  case CG_TOUCH_SPLICE:
    loop->value[CG_SPLICE] = (float)(2.0 * k / (1.0 + sqrt(1.0 - k * k)));
    break;
  }
}

double cg_splice_scale(const CgLoop* loop)
{
  return (2.0 + loop->value[CG_SPLICE]) / (2.0 - loop->value[CG_SPLICE]);
}

void cg_place_exciter(CgLoop* loop, double position)
{
  place(loop, CG_PLAY_NEAR, position);
}

// The bow's distance from the nearer end. Helmholtz motion gives way to others toward the middle.
static double bowing_point(double position)
{
  return cg_clamp(cg_min(position, 1.0 - position), 0.03, 0.3);
}

// The bow sits at the mirror point by the nut, where its short side is a pure delay with no filter
// in it, as a real one's nearly is.
void cg_place_bow(CgLoop* loop, double position, double level, double pressure, bool is_down)
{
  place(loop, CG_PLAY_NEAR, 1.0 - bowing_point(position));
  loop->value[CG_SLIP_SPEED] = (float)(full_slip_speed * level);
  loop->value[CG_GRIP] = is_down && cg_contacts_fit(loop) ? (float)(0.7 + 0.15 * pressure) : 0.0F;
}

// White noise keeps its density below 24 kHz if its size grows with the root of the rate.
void cg_roughen_bow(CgLoop* loop, double roughness, double rate)
{
  loop->value[CG_HAIR] =
      loop->value[CG_GRIP] > 0.0F ? (float)(usual_hair * roughness * sqrt(rate / 48000.0)) : 0.0F;
  const double frames =
      cg_max(loop->value[CG_PERIOD], quickest_rumble * rate) * cg_max(roughness, 1.0);
  loop->value[CG_RUMBLE_RATE] = loop->value[CG_HAIR] > 0.0F ? (float)(1.0 / frames) : 0.0F;
}

// A bow can feed a string only so fast, and more slowly the nearer it is to the end (Schelleng's
// least force). So its place sets the loss. Light pressure adds treble loss, which rounds the
// Helmholtz corner.
CgStringPhysics cg_bowed_physics(CgStringPhysics physics, double position, double pressure)
{
  const double loss_per_trip = 0.1 * bowing_point(position);
  const double damping = (float)cg_damping_of_treble_loss(physics.treble_loss);
  physics.t60 = (float)(CG_NEPERS_IN_60_DB / (loss_per_trip * physics.frequency));
  physics.treble_loss =
      cg_treble_loss_of_damping((float)((0.14 + 0.18 * damping) * (1.0 - 0.6 * pressure)));
  physics.shelf_loss = 0.0;
  physics.inharmonicity *= CG_BOWED_STIFFNESS;
  return physics;
}

CgHammer cg_throw_hammer(const CgLoop* loop, const CgSettings* settings, double rate, double level,
                         double share)
{
  const double period = loop->value[CG_PERIOD];
  const double octaves = log2(rate / period / middle_c);
  const double relative_mass = hammer_mass * exp2(0.6 * octaves);
  const double mass = relative_mass * period / 4; // Over twice the string's impedance
  const double speed = share * level * 2.0 * hammer_rms / sqrt(relative_mass);

  // Felt with the exponent 2.5 stays in contact for blow^(-3/7). `dynamics` is how much of the
  // level it feels, and a wider hammer is a softer one.
  const double felt =
      hammer_time * rate * exp2(-0.6 * octaves) * (0.4 + 12.0 * settings->value[CG_WIDTH]);
  const double frames =
      cg_min(felt, 0.35 * period) * pow(level, -3.0 / 7.0 * settings->value[CG_DYNAMICS]);
  const double deepest = speed * frames / 2.7;
  return (CgHammer){
      .speed = (float)speed,
      .lightness = (float)(1.0 / mass),
      .hardness = (float)(1.75 * mass * speed * speed / pow(deepest, 3.5)),
      .frames = (float)(2.0 * period + 4.0 * frames),
  };
}
