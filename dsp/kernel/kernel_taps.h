// Brings the contacts and the pickup their samples. Part of kernel_build.c. They work on the delay
// lines in place, ahead of the loop.
#pragma once

#include "dsp/kernel/kernel.h"
#include "dsp/kernel/kernel_contacts.h"
#include "dsp/kernel/simd.h"

// Which contacts any of the strings has.
typedef struct {
  IntVec lanes; // That have a junction
  bool finger;
  bool mass;
  bool splice;
  bool hammer;
  bool bow;
  bool hair;
  bool pickup;
  bool touch; // A junction for the first three...
  bool play;  // ...and one for the next two
} Present;

CG_INLINE IntVec is_in_use(const CgStringBatch* batch, size_t lane, CgCoefficient which)
{
  return (load(batch->target[which] + lane) != 0.0F) | (load(batch->offset[which] + lane) != 0.0F);
}

static Present find_contacts(const CgStringBatch* batch, size_t lane, bool pickup)
{
  const IntVec finger = is_in_use(batch, lane, CG_FINGER);
  const IntVec mass = is_in_use(batch, lane, CG_MASS);
  const IntVec splice = is_in_use(batch, lane, CG_SPLICE);
  const IntVec hammer = load(batch->hammers.frames_left + lane) > 0.0F;
  const IntVec bow = is_in_use(batch, lane, CG_GRIP);
  return (Present){
      .finger = !is_zero(finger),
      .mass = !is_zero(mass),
      .splice = !is_zero(splice),
      .hammer = !is_zero(hammer),
      .bow = !is_zero(bow),
      .hair = !is_zero(is_in_use(batch, lane, CG_HAIR)),
      .pickup = pickup,
      .touch = !is_zero(finger | mass | splice),
      .play = !is_zero(hammer | bow),
      .lanes = finger | mass | splice | hammer | bow,
  };
}

CG_INLINE void act(Junction* junction, const Moment* now, CgCoefficient near, const Present* has)
{
  const bool is_touch = near == CG_TOUCH_NEAR;
  if (is_touch && has->finger) {
    drag(junction, splat(0.0F), value_of(now, CG_FINGER), splat(0.0F));
  }
  if (is_touch && has->mass) {
    play_mass(junction, now);
  }
  if (is_touch && has->splice) {
    play_splice(junction, value_of(now, CG_SPLICE));
  }
  if (!is_touch && has->hammer) {
    play_hammer(junction, now);
  }
  if (!is_touch && has->bow) {
    play_bow(junction, now, has->hair);
  }
}

CG_INLINE void advance(Moment* now)
{
  ++now->frame;
  now->remaining *= row(now, now->batch->approach);
}

CG_INLINE IntVec whole_age(const Moment* now, CgCoefficient which)
{
  return __builtin_convertvector(value_of(now, which), IntVec);
}

CG_INLINE Vec fraction_of_age(const Moment* now, CgCoefficient which)
{
  return value_of(now, which) - __builtin_convertvector(whole_age(now, which), Vec);
}

// Finds the samples at or just after an age.
CG_INLINE void locate(const Moment* now, CgCoefficient which, float* at[SIMD_WIDTH])
{
  const IntVec ahead = (int32_t)now->frame - whole_age(now, which);
  CG_UNROLL
  for (size_t i = 0; i < SIMD_WIDTH; ++i) {
    at[i] = now->batch->head[now->lane + i] + ahead[i];
  }
}

CG_INLINE Tap choose_samples(IntVec mask, Tap yes, Vec young, Vec old)
{
  return (Tap){choose(mask, yes.young, young), choose(mask, yes.old, old), yes.old_weight,
               yes.admittance};
}

// Taps that share a sample would add energy, so such a junction neither hears the string nor moves
// it. They come that close only in a glide to or from a string too short for them.
CG_INLINE void play_junction(const Moment* now, CgCoefficient near, const Present* has)
{
  float* at[2][SIMD_WIDTH];
  locate(now, near, at[0]);
  locate(now, near + 1, at[1]);
  const Junction before = {
      tap_between(gather(at[0], 0), gather(at[0], -1), fraction_of_age(now, near)),
      tap_between(gather(at[1], 0), gather(at[1], -1), fraction_of_age(now, near + 1))};
  const IntVec is_apart = value_of(now, near + 1) - value_of(now, near) > 1.999F;
  const Vec zero = splat(0.0F);
  Junction junction = {choose_samples(is_apart, before.near, zero, zero),
                       choose_samples(is_apart, before.far, zero, zero)};
  act(&junction, now, near, has);
  junction.near = choose_samples(is_apart, junction.near, before.near.young, before.near.old);
  junction.far = choose_samples(is_apart, junction.far, before.far.young, before.far.old);
  scatter(at[0], 0, junction.near.young);
  scatter(at[0], -1, junction.near.old);
  scatter(at[1], 0, junction.far.young);
  scatter(at[1], -1, junction.far.old);
}

// Whether the taps stay between the same ages for a tile, and share no sample in it. A lane with
// nothing there only gets back what was read.
CG_INLINE bool suits_tile(const Moment* now, CgCoefficient near, const Present* has)
{
  Moment last = *now;
  for (size_t i = 1; i < CG_TILE; ++i) {
    advance(&last);
  }
  const IntVec ages[2] = {whole_age(now, near), whole_age(now, near + 1)};
  const IntVec steps = (ages[0] ^ whole_age(&last, near)) | (ages[1] ^ whole_age(&last, near + 1));
  return is_zero((steps | (ages[1] - ages[0] <= CG_TILE)) & has->lanes);
}

// The same bits as play_junction() on each frame, with far fewer reads and writes.
CG_INLINE void play_junction_tile(Moment* now, CgCoefficient near, const Present* has)
{
  float* at[2][SIMD_WIDTH];
  locate(now, near, at[0]);
  locate(now, near + 1, at[1]);
  Vec before[2] = {gather(at[0], -1), gather(at[1], -1)};
  Tile tiles[2] = {load_tile(at[0], 0), load_tile(at[1], 0)};
  CG_UNROLL
  for (size_t i = 0; i < CG_TILE; ++i) {
    Vec* old[2] = {i ? &tiles[0].frame[i - 1] : &before[0],
                   i ? &tiles[1].frame[i - 1] : &before[1]};
    Junction junction = {tap_between(tiles[0].frame[i], *old[0], fraction_of_age(now, near)),
                         tap_between(tiles[1].frame[i], *old[1], fraction_of_age(now, near + 1))};
    act(&junction, now, near, has);
    tiles[0].frame[i] = junction.near.young;
    tiles[1].frame[i] = junction.far.young;
    *old[0] = junction.near.old;
    *old[1] = junction.far.old;
    advance(now);
  }
  for (size_t tap = 0; tap < 2; ++tap) {
    scatter(at[tap], -1, before[tap]);
    store_tile(at[tap], 0, tiles[tap]);
  }
}

// Cubic Lagrange interpolation, as in interpolate.h.
CG_INLINE Vec read_smoothly(const Moment* now, CgCoefficient which)
{
  float* at[SIMD_WIDTH];
  locate(now, which, at);
  const Vec f = fraction_of_age(now, which);
  const Tile x = load_tile(at, -2);
  const Vec outer = f * (f - 1.0F) * (1.0F / 6.0F);
  const Vec inner = (f + 1.0F) * (f - 2.0F) * 0.5F;
  return mul_add(outer, mul_add(f + 1.0F, x.frame[0], (2.0F - f) * x.frame[3]),
                 inner * mul_sub(f, x.frame[1], (f - 1.0F) * x.frame[2]));
}

// Each contact reads what the others have just written, so they alternate frame by frame, unless
// there is only one junction.
static void play_contacts(Moment now, const Present* has, float* picked_up, size_t frames)
{
  const bool is_alone = has->touch != has->play && !has->pickup;
  for (const ptrdiff_t end = now.frame + (ptrdiff_t)frames; now.frame < end;) {
    const bool has_tile = is_alone && now.frame + CG_TILE <= end;
    if (has_tile && has->touch && suits_tile(&now, CG_TOUCH_NEAR, has)) {
      play_junction_tile(&now, CG_TOUCH_NEAR, has);
      continue;
    }
    if (has_tile && has->play && suits_tile(&now, CG_PLAY_NEAR, has)) {
      play_junction_tile(&now, CG_PLAY_NEAR, has);
      continue;
    }
    if (has->touch) {
      play_junction(&now, CG_TOUCH_NEAR, has);
    }
    if (has->play) {
      play_junction(&now, CG_PLAY_NEAR, has);
    }
    if (has->pickup) {
      store(picked_up + now.frame * SIMD_WIDTH,
            mul_sub(value_of(&now, CG_PICKUP_BALANCE), read_smoothly(&now, CG_PICKUP_NEAR),
                    read_smoothly(&now, CG_PICKUP_FAR)));
    }
    advance(&now);
  }
}
