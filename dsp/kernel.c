// The loop of loop.h, for SIMD_WIDTH strings at once. Each frame, with x from the line:
//
//   arrived   = a x + x[-1] - a arrived[-1]
//   reflected = b0 arrived + b1 arrived[-1] + b2 arrived[-2] + p reflected[-1]
//
// The allpass is in direct form because its memory is then its output, which stays right when a
// gliding line gains or loses a whole sample.
#include "dsp/kernel.h"

#include "dsp/numbers.h"
#include "dsp/pickup.h"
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
  float* read[SIMD_WIDTH];  // Where a settled string's frame 0 comes from
  float* write[SIMD_WIDTH]; // Where it goes
  float* pickup[SIMD_WIDTH];
} Lanes;

// Known when compiling, so that each kind of loop pays only for what it uses.
typedef struct {
  bool gliding;
  bool magnetic;
} Features;

CG_INLINE Vec coefficient(const Lanes* lanes, const Running* run, Features with,
                          CgCoefficient which)
{
  const Vec target = load(lanes->bank->target[which] + lanes->lane);
  if (!with.gliding) {
    return target;
  }
  return mul_add(load(lanes->bank->offset[which] + lanes->lane), run->remaining, target);
}

// Reads this frame's two samples from lines whose length is changing, and returns the allpass's
// coefficient for the fraction left over.
CG_INLINE Vec read_gliding(const Lanes* lanes, Running* run, Features with, ptrdiff_t frame, Vec* x)
{
  const Vec delay = coefficient(lanes, run, with, CG_DELAY);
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
  const Vec settled = load(lanes->bank->tuning + lanes->lane);
  return choose(run->remaining > 0.0F, (1.0F - warped) / (1.0F + warped), settled);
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

CG_INLINE void listen(const Lanes* lanes, Running* run, Features with, Vec picked_up, CgMix* mix,
                      size_t frame)
{
  Vec sound = run->memory[CG_ARRIVED_1];
  if (with.magnetic) {
    sound = mul_add(coefficient(lanes, run, with, CG_MAGNET), picked_up - sound, sound);
  }
  run->heard = sound * run->envelope;
  run->envelope *= load(lanes->bank->fade + lanes->lane);
  float* left = mix->left + frame * SIMD_WIDTH;
  float* right = mix->right + frame * SIMD_WIDTH;
  store(left, mul_add(run->heard, coefficient(lanes, run, with, CG_LEFT), load(left)));
  store(right, mul_add(run->heard, coefficient(lanes, run, with, CG_RIGHT), load(right)));
}

// A partial tile leaves junk just ahead of the write head, where the next tile will land.
CG_INLINE void play_tile(const Lanes* lanes, Running* run, Features with, CgMix* mix, size_t first,
                         size_t frames)
{
  const ptrdiff_t at = (ptrdiff_t)first;
  const Tile picked_up = with.magnetic ? load_tile(lanes->pickup, at) : (Tile){0};
  Tile tile = with.gliding ? (Tile){0} : load_tile(lanes->read, at);
  CG_UNROLL
  for (size_t i = 0; i < CG_TILE; ++i) {
    if (i < frames) {
      Vec x = tile.frame[i];
      const Vec a = with.gliding ? read_gliding(lanes, run, with, at + (ptrdiff_t)i, &x)
                                 : load(lanes->bank->tuning + lanes->lane);
      tile.frame[i] = reflect(lanes, run, with, x, a);
      listen(lanes, run, with, picked_up.frame[i], mix, first + i);
      if (with.gliding) {
        run->remaining *= load(lanes->bank->approach + lanes->lane);
      }
    }
  }
  store_tile(lanes->write, at, tile);
}

CG_INLINE void play_lanes(const Lanes* lanes, Features with, CgMix* mix, size_t frame, size_t end)
{
  CgBank* bank = lanes->bank;
  const size_t lane = lanes->lane;
  Running run = {.remaining = load(bank->remaining + lane),
                 .envelope = load(bank->envelope + lane)};
  CG_UNROLL
  for (size_t i = 0; i < CG_MEMORY_COUNT; ++i) {
    run.memory[i] = load(bank->memory[i] + lane);
  }

  const size_t reach = bank->reach;
  for (; reach >= CG_TILE && frame + CG_TILE <= end; frame += CG_TILE) {
    play_tile(lanes, &run, with, mix, frame, CG_TILE);
  }
  for (; frame < end; frame += reach) {
    play_tile(lanes, &run, with, mix, frame, cg_fewer(reach, end - frame));
  }

  CG_UNROLL
  for (size_t i = 0; i < CG_MEMORY_COUNT; ++i) {
    store(bank->memory[i] + lane, run.memory[i]);
  }
  store(bank->remaining + lane, run.remaining);
  store(bank->envelope + lane, run.envelope);
  store(bank->heard + lane, run.heard);
}

// The pickups read ahead of the loop, as far as the samples that they need have been written.
static void play_magnetic(Lanes own, bool gliding, CgMix* mix, size_t frames)
{
  Lanes* lanes = &own;
  CgBank* bank = lanes->bank;
  float picked_up[SIMD_WIDTH][CG_TICK + CG_TILE] = {0};
  size_t stride = frames;
  for (size_t i = 0; i < SIMD_WIDTH; ++i) {
    lanes->pickup[i] = picked_up[i];
    if (bank->magnetic >> (lanes->lane + i) & 1U) {
      stride = cg_fewer(stride, cg_pickup_reach(bank, lanes->lane + i));
    }
  }
  stride -= stride > CG_TILE ? stride % CG_TILE : 0;
  for (size_t frame = 0; frame < frames; frame += stride) {
    const size_t end = cg_fewer(frame + stride, frames);
    for (size_t i = 0; i < SIMD_WIDTH; ++i) {
      if (bank->magnetic >> (lanes->lane + i) & 1U) {
        cg_pickup_read(bank, lanes->lane + i, picked_up[i], frame, end);
      }
    }
    if (gliding) {
      play_lanes(lanes, (Features){.gliding = true, .magnetic = true}, mix, frame, end);
    } else {
      play_lanes(lanes, (Features){.magnetic = true}, mix, frame, end);
    }
  }
}

static void play(CgBank* bank, CgMix* mix, size_t frames)
{
  for (size_t lane = 0; lane < CG_LANES; lane += SIMD_WIDTH) {
    const unsigned these = ((1U << SIMD_WIDTH) - 1U) << lane;
    if (!(bank->sounding & these)) {
      continue;
    }
    Lanes lanes;
    lanes.bank = bank;
    lanes.lane = lane;
    for (size_t i = 0; i < SIMD_WIDTH; ++i) {
      lanes.write[i] = bank->head[lane + i];
      lanes.read[i] = lanes.write[i] - bank->whole[lane + i];
    }
    if (bank->magnetic & these) {
      play_magnetic(lanes, bank->gliding & these, mix, frames);
    } else if (bank->gliding & these) {
      play_lanes(&lanes, (Features){.gliding = true}, mix, 0, frames);
    } else {
      play_lanes(&lanes, (Features){0}, mix, 0, frames);
    }
    for (size_t i = 0; i < SIMD_WIDTH; ++i) {
      bank->head[lane + i] += bank->sounding >> (lane + i) & 1U ? frames : 0;
    }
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

const CgKernel CG_KERNEL = {CG_KERNEL_NAME, play, collect, limit};
