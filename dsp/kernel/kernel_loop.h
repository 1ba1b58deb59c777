// The loop of loop_filter.h, for SIMD_WIDTH strings at once. Part of kernel_build.c. On each frame,
// with x read from the delay line:
//
//   arrived   = a x + x[-1] - a arrived[-1]                                  the tuning allpass
//   reflected = b0 arrived + b1 arrived[-1] + b2 arrived[-2] + p reflected[-1]   the loss filter
//
// `reflected` passes through the dispersion filter and is written to the line. The tuning allpass
// is in direct form: its state is then its own output, which stays valid when a bend makes the line
// a sample longer or shorter.
//
// Frames are processed in tiles of four, one stage at a time. Taking a single frame through every
// stage would leave the processor waiting on each result in turn.
#pragma once

#include "dsp/base/numbers.h"
#include "dsp/kernel/kernel.h"
#include "dsp/kernel/simd.h"

#include <stdbool.h>

// Known when compiling, so that each kind of loop pays only for what it uses.
typedef enum { PLAIN, STIFF, ZONED } Filters;

typedef struct {
  bool gliding;
  Filters filters;
  bool wired; // Connected to a pickup, the audio input or the sympathy bus
} Features;

// Values that are constant during a call. They are copied out of the batch so that the compiler can
// tell that writing to a delay line does not change them.
typedef struct {
  Features with;
  CgWiring wiring;
  size_t lane; // The first of the SIMD_WIDTH
  bool magnetic;
  bool is_damped;
  float* mix[2];            // Left and right, or the centre and null
  bool all_sections_full;   // On every string that sounds
  float* read[SIMD_WIDTH];  // Frame 0's source in the line, if the string is not gliding
  float* write[SIMD_WIDTH]; // Frame 0's destination

  float* drive[SIMD_WIDTH];
  Vec target[CG_KERNEL_COEFFICIENTS];
  Vec offset[CG_KERNEL_COEFFICIENTS];
  Vec approach;
  Vec tuning;
  Vec fade;
  Vec boost_rate;
  IntVec is_spliced;
  IntVec couples_modes; // It has a mass or a splice, which move energy between modes
  IntVec sections;
  CgAllpasses most;
  size_t reach;

  // For a zone's strings, which may have others beside them.
  bool is_rising;
  Vec hush_fade;
  const CgStringBatch* batch;
} Lanes;

// The state that changes on every frame, copied out of the batch so that it can stay in registers.
typedef struct {
  Vec memory[CG_MEMORY_COUNT];
  Vec remaining;
  Vec envelope;
  Vec heard;
  Vec hush;
} Running;

// One tile of frames, on its way through the stages.
typedef struct {
  size_t first;
  size_t frames; // Up to CG_TILE
  Tile remaining;
  Tile wave;
  Tile arrived;
} Pass;

#define EACH_FRAME(i, pass)                                                                        \
  CG_UNROLL for (size_t(i) = 0; (i) < CG_TILE; ++(i)) if ((i) < (pass)->frames)

CG_INLINE Vec coefficient(const Lanes* lanes, const Pass* pass, size_t i, CgCoefficient which)
{
  return lanes->with.gliding
             ? mul_add(lanes->offset[which], pass->remaining.frame[i], lanes->target[which])
             : lanes->target[which];
}

// How far a gliding coefficient will fall between this frame and the next.
CG_INLINE Vec fall_of(const Lanes* lanes, const Pass* pass, size_t i, CgCoefficient which)
{
  return (lanes->offset[which] * (1.0F - lanes->approach)) * pass->remaining.frame[i];
}

CG_INLINE Tile load_aged(const Lanes* lanes, IntVec age, ptrdiff_t at)
{
  float* rows[SIMD_WIDTH];
  CG_UNROLL
  for (size_t i = 0; i < SIMD_WIDTH; ++i) {
    rows[i] = lanes->write[i] - age[i];
  }
  return load_tile(rows, at);
}

CG_INLINE Vec allpass(Running* run, Vec a, Vec x, Vec last_x)
{
  run->memory[CG_LINE_OUT] = x;
  return mul_sub(a, run->memory[CG_ARRIVED_1], mul_add(a, x, last_x));
}

CG_INLINE void reflect(const Lanes* lanes, Running* run, Pass* pass, size_t i, Vec arrived)
{
  Vec* memory = run->memory;
  Vec sum = coefficient(lanes, pass, i, CG_TAP_2) * memory[CG_ARRIVED_2];
  sum = mul_add(coefficient(lanes, pass, i, CG_TAP_1), memory[CG_ARRIVED_1], sum);
  sum = mul_add(coefficient(lanes, pass, i, CG_TAP_0), arrived, sum);
  memory[CG_REFLECTED] = mul_add(coefficient(lanes, pass, i, CG_POLE), memory[CG_REFLECTED], sum);
  memory[CG_ARRIVED_2] = memory[CG_ARRIVED_1];
  memory[CG_ARRIVED_1] = arrived;
  pass->arrived.frame[i] = arrived;
  pass->wave.frame[i] = memory[CG_REFLECTED];
}

CG_INLINE void reflect_settled(const Lanes* lanes, Running* run, Pass* pass)
{
  const Tile x = load_tile(lanes->read, (ptrdiff_t)pass->first);
  EACH_FRAME(i, pass) {
    reflect(lanes, run, pass, i, allpass(run, lanes->tuning, x.frame[i], run->memory[CG_LINE_OUT]));
  }
}

CG_INLINE void reflect_gliding(const Lanes* lanes, Running* run, Pass* pass)
{
  IntVec whole[CG_TILE] = {0};
  Tile a = {0};
  IntVec steps = {0};
  EACH_FRAME(i, pass) {
    pass->remaining.frame[i] = run->remaining;
    // Not fused, so that every build changes the line's length on the same frame.
    const Vec delay = lanes->offset[CG_DELAY] * run->remaining + lanes->target[CG_DELAY];
    whole[i] = __builtin_convertvector(delay - CG_MIN_FRACTION, IntVec);
    steps |= whole[i] ^ whole[0];
    // tan(d omega / 2) / tan(omega / 2), to second order in omega
    const Vec d = delay - __builtin_convertvector(whole[i], Vec);
    const Vec warped =
        mul_add(mul_add(d, d, splat(-1.0F)) * d, coefficient(lanes, pass, i, CG_WARP), d);
    a.frame[i] = choose(run->remaining > 0.0F, (1.0F - warped) / (1.0F + warped), lanes->tuning);
    run->remaining *= lanes->approach;
  }

  const ptrdiff_t at = (ptrdiff_t)pass->first;
  Tile x = {0};
  Tile last_x = {0};
  if (is_zero(steps)) {
    x = load_aged(lanes, whole[0], at);
    last_x =
        (Tile){{load_aged(lanes, whole[0], at - 1).frame[0], x.frame[0], x.frame[1], x.frame[2]}};
  } else {
    EACH_FRAME(i, pass) {
      const Tile samples = load_aged(lanes, whole[i], at + (ptrdiff_t)i - 3);
      last_x.frame[i] = samples.frame[2];
      x.frame[i] = samples.frame[3];
    }
  }
  EACH_FRAME(i, pass) {
    reflect(lanes, run, pass, i, allpass(run, a.frame[i], x.frame[i], last_x.frame[i]));
  }
}

// A line that shrinks by s samples a frame resamples its wave, and needs a gain of sqrt(1 + s) to
// keep the wave's energy. Returns that gain less 1:
//
//   boost = smoothed((s - margin) / 2)
//
// Smoothing avoids a click. It is applied to boost / period, so that the error from its lag cancels
// over a bend and its return. The margin is a small extra loss that keeps repeated bends from
// adding energy. It covers the square root's second-order term, the smoother's lag, and the
// allpass's transient at each change of length, which matters on short strings.
CG_INLINE Vec glide_boost(const Lanes* lanes, Running* run, const Pass* pass, size_t i, Vec s)
{
  const Vec period = coefficient(lanes, pass, i, CG_PERIOD);
  const Vec boost = run->memory[CG_BOOST] * period;
  const Vec lag = mul_sub(splat(2.0F), boost, s);
  const Vec transient = magnitude(s) * lanes->target[CG_WARP];
  const Vec square_weight = choose(lanes->couples_modes, splat(2.0F), splat(0.25F));
  const Vec transient_weight = choose(lanes->couples_modes, splat(1.0F), splat(0.5F));
  const Vec lag_margin = smaller(lag * lag, splat(0.1F));
  const Vec margin =
      mul_add(square_weight * s, s, mul_add(transient_weight, transient, lag_margin));
  const Vec wanted = (s - margin) * (0.5F / period);
  run->memory[CG_BOOST] =
      mul_add(wanted - run->memory[CG_BOOST], lanes->boost_rate, run->memory[CG_BOOST]);
  return boost;
}

// Resampling also repeats or skips samples, which changes the wave's sum and so leaves DC in the
// loop. That change is tracked and slowly subtracted. Not with a splice, which shifts DC by itself:
// the subtraction could then add energy.
CG_INLINE void make_up_for_glide(const Lanes* lanes, Running* run, Pass* pass)
{
  const Vec removal_rate = (1.0F - lanes->approach) * 0.15F;
  EACH_FRAME(i, pass) {
    const Vec wave = pass->wave.frame[i];
    const Vec s = fall_of(lanes, pass, i, CG_DELAY);
    const Vec boost = glide_boost(lanes, run, pass, i, s);
    const Vec error =
        mul_add(wave, choose(lanes->is_spliced, splat(0.0F), boost - s), run->memory[CG_DC_ERROR]);
    run->memory[CG_DC_ERROR] = mul_sub(error, removal_rate, error);
    pass->wave.frame[i] = mul_sub(error, removal_rate, mul_add(wave, boost, wave));
  }
}

// A string with fewer sections gets the coefficient 1 for the rest, which passes the wave
// unchanged.
CG_INLINE void disperse(const Lanes* lanes, Running* run, Pass* pass, bool all_full)
{
  const bool gliding = lanes->with.gliding;
  Tile wanted = {0};
  Tile rescale = {0};
  EACH_FRAME(i, pass) {
    // A section's energy is its state squared over 1 - a^2, which must not change with a.
    const Vec a = coefficient(lanes, pass, i, CG_DISPERSION);
    wanted.frame[i] = a;
    rescale.frame[i] =
        gliding ? a * fall_of(lanes, pass, i, CG_DISPERSION) / mul_sub(a, a, splat(1.0F)) : a;
  }
  CG_UNROLL
  for (size_t k = 0; k < CG_MAX_SECTIONS; ++k) {
    if (!all_full && k >= lanes->most.sections) {
      break;
    }
    Vec* state = &run->memory[CG_SECTION + k];
    EACH_FRAME(i, pass) {
      const Vec a = all_full ? wanted.frame[i]
                             : choose(lanes->sections > (int32_t)k, wanted.frame[i], splat(1.0F));
      const Vec x = pass->wave.frame[i];
      pass->wave.frame[i] = mul_add(a, x, *state);
      *state = mul_sub(a, pass->wave.frame[i], x);
      *state = gliding ? mul_add(*state, rescale.frame[i], *state) : *state;
    }
  }
}

CG_INLINE Vec zone_coefficient(const Lanes* lanes, const Pass* pass, size_t i, size_t which)
{
  const Vec target = load(lanes->batch->target[which] + lanes->lane);
  return lanes->with.gliding ? mul_add(load(lanes->batch->offset[which] + lanes->lane),
                                       pass->remaining.frame[i], target)
                             : target;
}

CG_INLINE void shelve(const Lanes* lanes, Running* run, Pass* pass)
{
  Vec* low = &run->memory[CG_SHELF_LOW];
  EACH_FRAME(i, pass) {
    const Vec x = pass->wave.frame[i];
    *low = mul_add(zone_coefficient(lanes, pass, i, CG_SHELF_RATE), x - *low, *low);
    pass->wave.frame[i] = mul_add(zone_coefficient(lanes, pass, i, CG_SHELF_DEPTH), *low - x, x);
  }
}

// The recurrence is in dispersion.h.
CG_INLINE void disperse_by_biquads(const Lanes* lanes, Running* run, Pass* pass)
{
  CG_UNROLL
  for (size_t k = 0; k < CG_MAX_BIQUADS; ++k) {
    if (k >= lanes->most.biquads) {
      break;
    }
    Vec* u = &run->memory[CG_BIQUAD_STATE + 2 * k];
    Vec* l = u + 1;
    EACH_FRAME(i, pass) {
      const Vec f = zone_coefficient(lanes, pass, i, CG_BIQUAD + 2 * k);
      const Vec b = zone_coefficient(lanes, pass, i, CG_BIQUAD + 2 * k + 1);
      const Vec t = mul_sub(b, *u, pass->wave.frame[i]);
      *l = mul_add(f, *u, *l);
      *u = mul_sub(f, *l, mul_add(b, t, *u));
      pass->wave.frame[i] = mul_sub(b, *u, t);
    }
  }
}

CG_INLINE void fade_in(const Lanes* lanes, Running* run, Pass* pass)
{
  EACH_FRAME(i, pass) {
    run->hush *= lanes->hush_fade;
    pass->arrived.frame[i] *= (1.0F - run->hush) * (1.0F - run->hush);
  }
}

CG_INLINE void add_input(const Lanes* lanes, Pass* pass)
{
  const Tile driven = load_tile(lanes->drive, (ptrdiff_t)pass->first);
  EACH_FRAME(i, pass) {
    pass->wave.frame[i] += driven.frame[i];
    pass->arrived.frame[i] += driven.frame[i];
  }
}

CG_INLINE void blend_pickup(const Lanes* lanes, Pass* pass)
{

  EACH_FRAME(i, pass) {
    const Vec picked_up = load(lanes->wiring.picked_up + (pass->first + i) * SIMD_WIDTH);
    Vec* sound = &pass->arrived.frame[i];
    *sound = mul_add(coefficient(lanes, pass, i, CG_MAGNET), picked_up - *sound, *sound);
  }
}

CG_INLINE void damp(const Lanes* lanes, Running* run, Pass* pass)
{
  EACH_FRAME(i, pass) {
    pass->arrived.frame[i] *= run->envelope;
    run->envelope *= lanes->fade;
  }
}

CG_INLINE void listen(const Lanes* lanes, const Pass* pass, float* mix, CgCoefficient gain)
{
  EACH_FRAME(i, pass) {
    float* sum = mix + (pass->first + i) * SIMD_WIDTH;
    store(sum, mul_add(pass->arrived.frame[i], coefficient(lanes, pass, i, gain), load(sum)));
  }
}

// An ordinary string adds its output to `own`. A twin is driven by the bus, less its voice's `own`.
CG_INLINE void use_sympathy_bus(const Lanes* lanes, Pass* pass)
{
  EACH_FRAME(i, pass) {
    const size_t frame = pass->first + i;
    float* own = lanes->wiring.own + frame * CG_LANES + lanes->lane;
    const Vec gain = coefficient(lanes, pass, i, CG_BUS);
    if (lanes->wiring.bus) {
      pass->wave.frame[i] =
          mul_add(gain, lanes->wiring.bus[frame] - load(own), pass->wave.frame[i]);
    } else {
      store(own, mul_add(pass->arrived.frame[i], gain, load(own)));
    }
  }
}

// A partial tile leaves junk just ahead of the write head, where the next tile will land.
CG_INLINE void play_tile(const Lanes* lanes, Running* run, size_t first, size_t frames)
{
  const Features with = lanes->with;
  Pass pass = {.first = first, .frames = frames};
  if (with.gliding) {
    reflect_gliding(lanes, run, &pass);
    make_up_for_glide(lanes, run, &pass);
  } else {
    reflect_settled(lanes, run, &pass);
  }
  if (with.wired && lanes->wiring.driven) {
    add_input(lanes, &pass);
  }
  if (with.wired && lanes->magnetic) {
    blend_pickup(lanes, &pass);
  }
  if (with.filters == ZONED && lanes->is_rising) {
    fade_in(lanes, run, &pass);
  }
  if (lanes->is_damped) {
    damp(lanes, run, &pass);
  }
  EACH_FRAME(i, &pass) {
    run->heard = pass.arrived.frame[i];
  }
  listen(lanes, &pass, lanes->mix[0], CG_LEFT);
  if (lanes->mix[1]) {
    listen(lanes, &pass, lanes->mix[1], CG_RIGHT);
  }
  if (with.filters == ZONED) {
    shelve(lanes, run, &pass);
    disperse_by_biquads(lanes, run, &pass);
  }
  if (with.filters == STIFF && lanes->all_sections_full) {
    disperse(lanes, run, &pass, true);
  } else if (with.filters == STIFF || (with.filters == ZONED && lanes->most.sections)) {
    disperse(lanes, run, &pass, false);
  }
  if (with.wired && lanes->wiring.own) {
    use_sympathy_bus(lanes, &pass);
  }
  store_tile(lanes->write, (ptrdiff_t)first, pass.wave);
}
