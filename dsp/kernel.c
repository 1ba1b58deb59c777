// The loop of loop.h, for SIMD_WIDTH strings at once. Each frame, with x from the line:
//
//   arrived   = a x + x[-1] - a arrived[-1]
//   reflected = b0 arrived + b1 arrived[-1] + b2 arrived[-2] + p reflected[-1]
//
// and then through the dispersion's sections, into the line.
//
// The allpass is in direct form because its memory is then its output, which stays right when a
// gliding line gains or loses a whole sample.
#include "dsp/kernel.h"

#include "dsp/numbers.h"
#include "dsp/simd.h"

#include <stdbool.h>

// The strings' running state, apart from the bank so that it can live in registers.
typedef struct {
  Vec memory[CG_MEMORY_COUNT];
  Vec remaining;
  Vec envelope;
  Vec heard;
} Running;

typedef struct {
  CgBank* bank;
  size_t lane;              // The first of the SIMD_WIDTH
  float* read[SIMD_WIDTH];  // Where a settled string's frame 0 would come from
  float* write[SIMD_WIDTH]; // Where it goes
  float* pickup[SIMD_WIDTH];
  float* drive[SIMD_WIDTH];
  CgWiring wiring;
  // Copies, which the compiler knows that no store can change
  Vec target[CG_BUS + 1];
  Vec tuning;
  Vec fade;
  Vec section[CG_MAX_SECTIONS];
} Lanes;

// Known when compiling, so that each kind of loop pays only for what it uses.
typedef struct {
  bool gliding;
  bool stiff;
  bool wired; // To a pickup, the input or the bus
  bool damped;
} Features;

CG_INLINE Vec coefficient(const Lanes* lanes, const Running* run, Features with,
                          CgCoefficient which)
{
  if (!with.gliding) {
    return lanes->target[which];
  }
  const Vec target = load(lanes->bank->target[which] + lanes->lane);
  return mul_add(load(lanes->bank->offset[which] + lanes->lane), run->remaining, target);
}

// Reads this frame's two samples from lines whose length is changing, and returns the allpass's
// coefficient for the fraction left over.
CG_INLINE Vec read_gliding(const Lanes* lanes, Running* run, Features with, ptrdiff_t frame, Vec* x)
{
  // Not fused, so that every build changes the line's length on the same frame.
  const Vec delay =
      load(lanes->bank->offset[CG_DELAY] + lanes->lane) * run->remaining + lanes->target[CG_DELAY];
  const IntVec whole = __builtin_convertvector(delay - CG_MIN_FRACTION, IntVec);
  float* rows[SIMD_WIDTH];
  CG_UNROLL
  for (size_t i = 0; i < SIMD_WIDTH; ++i) {
    rows[i] = lanes->write[i] - whole[i];
  }
  const Tile samples = load_tile(rows, frame - 3);
  run->memory[CG_LINE_OUT] = samples.frame[2];
  *x = samples.frame[3];

  // tan(d omega / 2) / tan(omega / 2), to second order in omega
  const Vec d = delay - __builtin_convertvector(whole, Vec);
  const Vec warped =
      mul_add(mul_add(d, d, splat(-1.0F)) * d, coefficient(lanes, run, with, CG_WARP), d);

  return choose(run->remaining > 0.0F, (1.0F - warped) / (1.0F + warped), lanes->tuning);
}

CG_INLINE Vec reflect(const Lanes* lanes, Running* run, Features with, Vec x, Vec a)
{
  Vec* memory = run->memory;
  const Vec arrived = mul_sub(a, memory[CG_ARRIVED_1], mul_add(a, x, memory[CG_LINE_OUT]));
  Vec sum = coefficient(lanes, run, with, CG_TAP_2) * memory[CG_ARRIVED_2];
  sum = mul_add(coefficient(lanes, run, with, CG_TAP_1), memory[CG_ARRIVED_1], sum);
  sum = mul_add(coefficient(lanes, run, with, CG_TAP_0), arrived, sum);
  memory[CG_REFLECTED] = mul_add(coefficient(lanes, run, with, CG_POLE), memory[CG_REFLECTED], sum);
  memory[CG_LINE_OUT] = x;
  memory[CG_ARRIVED_2] = memory[CG_ARRIVED_1];
  memory[CG_ARRIVED_1] = arrived;
  return memory[CG_REFLECTED];
}

// What a coefficient is about to lose in one frame.
CG_INLINE Vec fall_of(const Lanes* lanes, const Running* run, CgCoefficient which)
{
  const Vec rate = 1.0F - load(lanes->bank->approach + lanes->lane);
  return load(lanes->bank->offset[which] + lanes->lane) * rate * run->remaining;
}

// A line that shrinks by s samples a frame resamples the wave, and keeps its energy only with a
// gain of sqrt(1 + s). That gain is smoothed so as not to click, per sample of the period so that
// its lag cancels over a bend and back. It errs toward loss while it lags, on short strings, which
// each change of length jolts, and where a junction stirs the modes. So bends cannot pump a string.
CG_INLINE Vec glide_gain(const Lanes* lanes, Running* run, Features with, Vec s)
{
  const Vec period = coefficient(lanes, run, with, CG_PERIOD);
  const Vec boost = run->memory[CG_BOOST] * period;
  const Vec lag = mul_sub(splat(2.0F), boost, s);
  const Vec jolts = magnitude(s) * coefficient(lanes, run, with, CG_WARP);
  const Vec light =
      mul_add(0.25F * s, s, 0.5F * jolts + choose(lag * lag < 0.1F, lag * lag, splat(0.1F)));
  const Vec stirring =
      coefficient(lanes, run, with, CG_MASS) - coefficient(lanes, run, with, CG_SPLICE);
  const Vec caution = choose(stirring == 0.0F, light, mul_add(2.0F * s, s, jolts));
  const Vec wanted = 0.5F * (s - caution) / period;
  run->memory[CG_BOOST] = mul_add(wanted - run->memory[CG_BOOST], splat(lanes->bank->boost_rate),
                                  run->memory[CG_BOOST]);
  return boost;
}

// The resampling also repeats or skips part of the wave's sum, which is DC and is slowly paid back.
// A splice moves DC about by itself, and paying that back could pump it.
CG_INLINE Vec make_up_for_glide(const Lanes* lanes, Running* run, Features with, Vec outgoing)
{
  const Vec s = fall_of(lanes, run, CG_DELAY);
  const Vec boost = glide_gain(lanes, run, with, s);
  const IntVec is_even = coefficient(lanes, run, with, CG_SPLICE) == 0.0F;
  const Vec debt =
      mul_add(outgoing, choose(is_even, boost - s, splat(0.0F)), run->memory[CG_DC_DEBT]);
  const Vec payment = debt * ((1.0F - load(lanes->bank->approach + lanes->lane)) * 0.15F);
  run->memory[CG_DC_DEBT] = debt - payment;
  return mul_add(outgoing, boost, outgoing) - payment;
}

// A section with the coefficient 1 and nothing in it passes the wave exactly.
CG_INLINE Vec disperse(const Lanes* lanes, Running* run, Features with, Vec x)
{
  const Vec wanted = coefficient(lanes, run, with, CG_DISPERSION);
  const Vec count = load(lanes->bank->section_count + lanes->lane);
  // A section's energy is its state squared over 1 - a^2, which must not change with a.
  const Vec rescale = with.gliding ? wanted * fall_of(lanes, run, CG_DISPERSION) /
                                         mul_sub(wanted, wanted, splat(1.0F))
                                   : splat(0.0F);
  CG_UNROLL
  for (size_t i = 0; i < CG_MAX_SECTIONS; ++i) {
    const Vec a = with.gliding ? choose(count > (float)i, wanted, splat(1.0F)) : lanes->section[i];
    const Vec y = mul_add(a, x, run->memory[CG_SECTION + i]);
    const Vec state = mul_sub(a, y, x);
    run->memory[CG_SECTION + i] = with.gliding ? mul_add(state, rescale, state) : state;
    x = y;
  }
  return x;
}

// A twin hears the bus; any other string notes its share of it.
CG_INLINE Vec trade_with_bus(const Lanes* lanes, const Running* run, Features with, Vec outgoing,
                             size_t frame)
{
  float* own = lanes->wiring.own + frame * CG_LANES + lanes->lane;
  const Vec gain = coefficient(lanes, run, with, CG_BUS);
  if (lanes->wiring.bus) {
    return mul_add(gain, lanes->wiring.bus[frame] - load(own), outgoing);
  }

  store(own, mul_add(run->heard, gain, load(own)));
  return outgoing;
}

CG_INLINE void listen(const Lanes* lanes, Running* run, Features with, Vec picked_up, Vec driven,
                      size_t frame)
{
  Vec sound = run->memory[CG_ARRIVED_1];
  if (with.wired) {
    sound += driven;
    sound = mul_add(coefficient(lanes, run, with, CG_MAGNET), picked_up - sound, sound);
  }
  run->heard = sound;
  if (with.damped) {
    run->heard *= run->envelope;
    run->envelope *= lanes->fade;
  }
  float* left = lanes->wiring.mix->left + frame * SIMD_WIDTH;
  float* right = lanes->wiring.mix->right + frame * SIMD_WIDTH;
  store(left, mul_add(run->heard, coefficient(lanes, run, with, CG_LEFT), load(left)));
  store(right, mul_add(run->heard, coefficient(lanes, run, with, CG_RIGHT), load(right)));
}

// A partial tile leaves junk just ahead of the write head, where the next tile will land.
CG_INLINE void play_tile(const Lanes* lanes, Running* run, Features with, size_t first,
                         size_t frames)
{
  const ptrdiff_t at = (ptrdiff_t)first;
  const Tile picked_up =
      with.wired && lanes->bank->magnetic ? load_tile(lanes->pickup, at) : (Tile){0};
  const Tile driven = with.wired && lanes->wiring.driven ? load_tile(lanes->drive, at) : (Tile){0};
  Tile tile = with.gliding ? (Tile){0} : load_tile(lanes->read, at);
  CG_UNROLL
  for (size_t i = 0; i < CG_TILE; ++i) {
    if (i < frames) {
      Vec x = tile.frame[i];
      const Vec a =
          with.gliding ? read_gliding(lanes, run, with, at + (ptrdiff_t)i, &x) : lanes->tuning;
      tile.frame[i] = reflect(lanes, run, with, x, a);
      if (with.wired) {
        tile.frame[i] += driven.frame[i];
      }
      if (with.gliding) {
        tile.frame[i] = make_up_for_glide(lanes, run, with, tile.frame[i]);
      }
      if (with.stiff) {
        tile.frame[i] = disperse(lanes, run, with, tile.frame[i]);
      }
      listen(lanes, run, with, picked_up.frame[i], driven.frame[i], first + i);
      if (with.wired && lanes->wiring.own) {
        tile.frame[i] = trade_with_bus(lanes, run, with, tile.frame[i], first + i);
      }
      if (with.gliding) {
        run->remaining *= load(lanes->bank->approach + lanes->lane);
      }
    }
  }
  store_tile(lanes->write, at, tile);
}

CG_INLINE bool uses_memory(Features with, size_t which)
{
  return which < CG_DC_DEBT || (with.gliding && which <= CG_BOOST) ||
         (with.stiff && which >= CG_SECTION);
}

CG_INLINE Lanes gather_lanes(CgBank* bank, size_t lane, const CgWiring* wiring, size_t first)
{
  Lanes lanes;
  lanes.bank = bank;
  lanes.lane = lane;
  lanes.wiring = *wiring;
  lanes.tuning = load(bank->tuning + lane);
  lanes.fade = load(bank->fade + lane);
  CG_UNROLL
  for (size_t i = 0; i <= CG_BUS; ++i) {
    lanes.target[i] = load(bank->target[i] + lane);
  }
  CG_UNROLL
  for (size_t i = 0; i < SIMD_WIDTH; ++i) {
    lanes.write[i] = bank->head[lane + i] - first;
    lanes.read[i] = lanes.write[i] - bank->whole[lane + i];
    lanes.pickup[i] = wiring->picked_up[lane + i];
    lanes.drive[i] = wiring->driven ? wiring->driven[lane + i] : NULL;
  }
  CG_UNROLL
  for (size_t i = 0; i < CG_MAX_SECTIONS; ++i) {
    lanes.section[i] = choose(load(bank->section_count + lane) > (float)i,
                              load(bank->target[CG_DISPERSION] + lane), splat(1.0F));
  }
  return lanes;
}

CG_INLINE void play_lanes(CgBank* bank, size_t lane, const CgWiring* wiring, Features with,
                          size_t frame, size_t end)
{
  const Lanes lanes = gather_lanes(bank, lane, wiring, frame);
  Running run;
  run.remaining = load(bank->remaining + lane);
  run.envelope = load(bank->envelope + lane);
  run.heard = load(bank->heard + lane);
  CG_UNROLL
  for (size_t i = 0; i < CG_MEMORY_COUNT; ++i) {
    run.memory[i] = load(bank->memory[i] + lane);
  }

  const size_t reach = bank->reach;
  for (; reach >= CG_TILE && frame + CG_TILE <= end; frame += CG_TILE) {
    play_tile(&lanes, &run, with, frame, CG_TILE);
  }
  for (; frame < end; frame += reach) {
    play_tile(&lanes, &run, with, frame, cg_fewer(reach, end - frame));
  }

  CG_UNROLL
  for (size_t i = 0; i < CG_MEMORY_COUNT; ++i) {
    if (uses_memory(with, i)) {
      store(bank->memory[i] + lane, run.memory[i]);
    }
  }
  store(bank->remaining + lane, run.remaining);
  store(bank->envelope + lane, run.envelope);
  store(bank->heard + lane, run.heard);
}

#define DEFINE_LOOP(gliding, stiff, wired)                                                         \
  static void play_##gliding##stiff##wired(CgBank* bank, size_t lane, const CgWiring* wiring,      \
                                           size_t first, size_t end)                               \
  {                                                                                                \
    play_lanes(bank, lane, wiring, (Features){gliding, stiff, wired, true}, first, end);           \
  }

DEFINE_LOOP(0, 0, 0)
DEFINE_LOOP(0, 0, 1)
DEFINE_LOOP(0, 1, 0)
DEFINE_LOOP(0, 1, 1)
DEFINE_LOOP(1, 0, 0)
DEFINE_LOOP(1, 0, 1)
DEFINE_LOOP(1, 1, 0)
DEFINE_LOOP(1, 1, 1)

static void play_undamped(CgBank* bank, size_t lane, const CgWiring* wiring, size_t first,
                          size_t end)
{
  play_lanes(bank, lane, wiring, (Features){0}, first, end);
}

static void play(CgBank* bank, const CgWiring* wiring, size_t first, size_t end)
{
  static void (*const loops[2][2][2])(CgBank*, size_t, const CgWiring*, size_t, size_t) = {
      {{play_000, play_001}, {play_010, play_011}}, {{play_100, play_101}, {play_110, play_111}}};
  const bool is_wired = wiring->own || wiring->driven;
  for (size_t lane = 0; lane < CG_LANES; lane += SIMD_WIDTH) {
    const unsigned these = ((1U << SIMD_WIDTH) - 1U) << lane;
    if (!(bank->sounding & these)) {
      continue;
    }
    if (!((bank->gliding | bank->stiff | bank->magnetic | bank->damped) & these) && !is_wired) {
      play_undamped(bank, lane, wiring, first, end);
    } else {
      const bool wired = (bank->magnetic & these) || is_wired;
      loops[(bank->gliding & these) != 0][(bank->stiff & these) != 0][wired](bank, lane, wiring,
                                                                             first, end);
    }
  }
  for (size_t lane = 0; lane < CG_LANES; ++lane) {
    bank->head[lane] += bank->sounding >> lane & 1U ? end - first : 0;
  }
}

static void collect_side(float* lanes, float* out, size_t frames)
{
  for (size_t first = 0; first < frames; first += SIMD_WIDTH) {
    float* rows[SIMD_WIDTH];
    CG_UNROLL
    for (size_t i = 0; i < SIMD_WIDTH; ++i) {
      rows[i] = lanes + (first + i) * SIMD_WIDTH;
    }
    Vec sum = SIMD_WIDTH == 1 ? load(rows[0]) : (Vec){0};
    CG_UNROLL
    for (ptrdiff_t lane = 0; lane + CG_TILE <= SIMD_WIDTH; lane += CG_TILE) {
      const Tile tile = load_tile(rows, lane);
      sum += (tile.frame[0] + tile.frame[1]) + (tile.frame[2] + tile.frame[3]);
    }
    store(out + first, sum);
    CG_UNROLL
    for (size_t i = 0; i < SIMD_WIDTH; ++i) {
      store(rows[i], (Vec){0});
    }
  }
}

static void resonate(CgModes* modes, CgMix* mix, float* samples, size_t frames)
{
  // Two vectors at a time, as each must wait for its own last frame.
  for (size_t first = 0; first < CG_BODY_MODES; first += (size_t)2 * SIMD_WIDTH) {
    Vec real[2] = {load(modes->real + first), load(modes->real + first + SIMD_WIDTH)};
    Vec imaginary[2] = {load(modes->imaginary + first),
                        load(modes->imaginary + first + SIMD_WIDTH)};
    for (size_t frame = 0; frame < frames; ++frame) {
      Vec sum = load(mix->left + frame * SIMD_WIDTH);
      CG_UNROLL
      for (size_t i = 0; i < 2; ++i) {
        const size_t at = first + i * SIMD_WIDTH;
        const Vec cosine = load(modes->cosine + at);
        const Vec sine = load(modes->sine + at);
        const Vec turned =
            mul_add(cosine, real[i], mul_sub(sine, imaginary[i], splat(samples[frame])));
        imaginary[i] = mul_add(sine, real[i], cosine * imaginary[i]);
        real[i] = turned;
        sum = mul_add(load(modes->gain + at), turned, sum);
      }
      store(mix->left + frame * SIMD_WIDTH, sum);
    }
    for (size_t i = 0; i < 2; ++i) {
      store(modes->real + first + i * SIMD_WIDTH, real[i]);
      store(modes->imaginary + first + i * SIMD_WIDTH, imaginary[i]);
    }
  }
  collect_side(mix->left, samples, frames);
}

static void collect(CgMix* mix, float* left, float* right, size_t frames)
{
  collect_side(mix->left, left, frames);
  collect_side(mix->right, right, frames);
}

static void limit(float* samples, size_t frames)
{
  const float linear = 2.0F;
  const float headroom = 5.99F;
  for (size_t i = 0; i < frames; i += SIMD_WIDTH) {
    const Vec x = load(samples + i);
    const Vec inside = choose(x > linear, splat(linear), choose(x < -linear, splat(-linear), x));
    const Vec over = x - inside;
    store(samples + i, inside + headroom * over / (headroom + magnitude(over)));
  }
}

const CgKernel CG_KERNEL = {CG_KERNEL_NAME, play, collect, resonate, limit};
