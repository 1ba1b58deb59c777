// Things that meet a string at a point: a finger, a mass, a splice, a hammer and a bow. Part of
// kernel_build.c. Each does nothing to a lane whose coefficient for it is 0.
//
// All are the paper's scattering junction, in velocity waves. With v the sum of the two arriving
// waves, a contact adds the same f, its force over twice the string's impedance, to both. Between
// samples, f is spread with the very weights that v is read with. The point then moves at v + Y f,
// where Y is the sum of the weights' squares: 1 on a sample, down to 1/2 between two. Every load is
// solved against that velocity, so it is passive wherever it sits and however it moves.
#pragma once

#include "dsp/kernel/kernel.h"
#include "dsp/kernel/simd.h"

// The bow lets go when the string's speed differs from its own by this much of the bow's, or of a
// slip's. It sets the bow's force: more stops the Helmholtz corner, and less lets it die.
static const float hold_of_bow = 1.5F;
static const float hold_of_slip = 0.1F;

// A real bow's noise is strongest below the fundamental, and little of that gets from the nut's end
// to the bridge. So the noise's mean over about one period is added, this many times over.
static const float rumble_gain = 64.0F;

// SIMD_WIDTH strings, on one frame.
typedef struct {
  CgStringBatch* batch;
  size_t lane;
  ptrdiff_t frame; // From the write heads
  Vec remaining;
} Moment;

// One place in each line: two samples, and how they are weighed.
typedef struct {
  Vec young;
  Vec old;
  Vec old_weight;
  Vec admittance;
} Tap;

typedef struct {
  Tap near;
  Tap far;
} Junction;

CG_INLINE Vec row(const Moment* now, const CgRow values)
{
  return load(values + now->lane);
}

CG_INLINE Vec value_of(const Moment* now, CgCoefficient which)
{
  // Not fused, so that a tap is where cg_coefficient() says.
  return row(now, now->batch->offset[which]) * now->remaining + row(now, now->batch->target[which]);
}

CG_INLINE Tap tap_between(Vec young, Vec old, Vec old_weight)
{
  return (Tap){young, old, old_weight, mul_add(2.0F * old_weight, old_weight - 1.0F, splat(1.0F))};
}

CG_INLINE Vec read_tap(const Tap* tap)
{
  return mul_add(tap->old_weight, tap->old - tap->young, tap->young);
}

CG_INLINE void add_to_tap(Tap* tap, Vec amount)
{
  tap->young = mul_add(1.0F - tap->old_weight, amount, tap->young);
  tap->old = mul_add(tap->old_weight, amount, tap->old);
}

CG_INLINE Vec admittance(const Junction* junction)
{
  return 0.5F * (junction->near.admittance + junction->far.admittance);
}

// The line holds the outgoing wave upside down.
CG_INLINE Vec arriving(const Junction* junction)
{
  return read_tap(&junction->far) - read_tap(&junction->near);
}

CG_INLINE void push(Junction* junction, Vec force)
{
  add_to_tap(&junction->far, force);
  add_to_tap(&junction->near, -force);
}

// A dashpot that moves at `speed`, and would reflect share / (1 + looseness) of a wave.
CG_INLINE void drag(Junction* junction, Vec speed, Vec share, Vec looseness)
{
  const Vec give = mul_add(share, admittance(junction) - 1.0F, 1.0F + looseness);
  push(junction, (speed - arriving(junction)) * (share / give));
}

// The trapezoidal rule, with the mass's energy as the square of `wave`, so that its weight can
// change. `root` is the square root of its impedance.
CG_INLINE void play_mass(Junction* junction, const Moment* now)
{
  const Vec root = value_of(now, CG_MASS);
  const Vec wave = row(now, now->batch->memory[CG_MASS_WAVE]);
  const Vec y = admittance(junction) * root;
  const Vec speed = mul_add(2.0F * y, wave, arriving(junction)) / mul_add(y, root, splat(1.0F));
  push(junction, root * mul_sub(root, speed, 2.0F * wave));
  store(now->batch->memory[CG_MASS_WAVE] + now->lane, mul_add(root, speed, -wave));
  junction->near.old *= 1.0F - value_of(now, CG_TOUCH_LOSS);
}

// With each side's waves scaled by the root of its impedance, a step in density is a rotation.
CG_INLINE void play_splice(Junction* junction, Vec turn)
{
  const Vec far = read_tap(&junction->far);
  const Vec near = read_tap(&junction->near);
  const Vec far_give = 0.5F * turn * junction->far.admittance;
  const Vec near_give = 0.5F * turn * junction->near.admittance;
  const Vec to_far =
      turn * mul_sub(near_give, far, near) / mul_add(far_give, near_give, splat(1.0F));
  add_to_tap(&junction->far, to_far);
  add_to_tap(&junction->near, -mul_add(turn, far, far_give * to_far));
}

// Felt pushes back with squeeze^2.5. It is solved backward in time, which cannot gain energy.
CG_INLINE void play_hammer(Junction* junction, const Moment* now)
{
  CgHammers* hammers = &now->batch->hammers;
  const IntVec is_flying = row(now, hammers->frames_left) > 0.0F;
  const Vec lightness = row(now, hammers->lightness);
  const Vec give = admittance(junction) + lightness;
  const Vec unresisted = row(now, hammers->squeeze) + row(now, hammers->speed) - arriving(junction);
  const Vec pressed = choose(is_flying & (unresisted > 0.0F), unresisted, splat(0.0F));
  Vec squeeze = pressed;
  for (int step = 0; step < 4; ++step) {
    const Vec slope = give * row(now, hammers->hardness) * squeeze * square_root(squeeze);
    squeeze -= (squeeze + slope * squeeze - pressed) / (1.0F + 2.5F * slope);
  }
  const Vec force = (pressed - squeeze) / give;
  push(junction, force);

  const Vec speed = mul_sub(lightness, force, row(now, hammers->speed));
  const IntVec stays = is_flying & ((unresisted > 0.0F) | (speed > 0.0F));
  store(hammers->speed + now->lane, speed);
  store(hammers->squeeze + now->lane, choose(stays, smaller(squeeze, unresisted), splat(0.0F)));
  store(hammers->frames_left + now->lane,
        choose(stays, row(now, hammers->frames_left) - 1.0F, splat(0.0F)));
}

// Rosin drags the string along until their speeds differ too much, and then all but lets go.
// While the string slips, the hairs scrape over it.
CG_INLINE void play_bow(Junction* junction, const Moment* now, bool has_hair)
{
  // In Helmholtz motion, the string sticks at this share of a slip's speed.
  const Vec stick =
      (value_of(now, CG_PLAY_FAR) - value_of(now, CG_PLAY_NEAR)) / value_of(now, CG_PERIOD);
  const Vec slip_speed = value_of(now, CG_SLIP_SPEED);
  const Vec speed = -slip_speed * stick;
  const Vec hold =
      mul_add(smaller(hold_of_bow * stick, splat(hold_of_slip)), slip_speed, splat(1e-12F));
  const Vec strain = (speed - arriving(junction)) * (1.0F / hold);
  const Vec squared = smaller(strain * strain, splat(1e4F));
  const Vec looseness = (squared * squared) * (squared * squared);
  drag(junction, speed, value_of(now, CG_GRIP), looseness);
  if (has_hair) {
    Bits random;
    memcpy(&random, now->batch->hair + now->lane, sizeof random);
    const Vec hair = value_of(now, CG_HAIR);
    const Bits moved =
        (Bits)(hair != 0.0F); // So that a string's noise owes nothing to its neighbours
    random = (next_random(random) & moved) | (random & ~moved);
    memcpy(now->batch->hair + now->lane, &random, sizeof random);
    const Vec noise = __builtin_convertvector((IntVec)random, Vec) * (1.0F / 2147483648.0F);
    const Vec scrape = hair * slip_speed * noise * (looseness / (1.0F + looseness));
    const Vec last = row(now, now->batch->memory[CG_RUMBLE]);
    const Vec rumble = choose(
        hair != 0.0F, mul_add(value_of(now, CG_RUMBLE_RATE), scrape - last, last), splat(0.0F));
    store(now->batch->memory[CG_RUMBLE] + now->lane, rumble);
    push(junction, mul_add(splat(rumble_gain), rumble, scrape));
  }
}
