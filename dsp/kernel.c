// Chooses the cheapest loop that a bank's strings allow, and moves their state in and out of it.
#include "dsp/kernel.h"

#include "dsp/kernel_contacts.h"
#include "dsp/kernel_loop.h"
#include "dsp/kernel_output.h"
#include "dsp/numbers.h"
#include "dsp/simd.h"

#include <stdbool.h>

CG_INLINE bool uses_memory(Features with, size_t which)
{
  return which < CG_DC_DEBT || (with.gliding && which <= CG_BOOST) ||
         (with.stiff && which >= CG_SECTION);
}

CG_INLINE void gather_lanes(Lanes* lanes, const CgBank* bank, size_t first)
{
  const size_t lane = lanes->lane;
  lanes->magnetic = bank->magnetic >> lane & ((1U << SIMD_WIDTH) - 1U);
  lanes->approach = load(bank->approach + lane);
  lanes->tuning = load(bank->tuning + lane);
  lanes->fade = load(bank->fade + lane);
  lanes->boost_rate = splat(bank->boost_rate);
  lanes->is_spliced = is_in_use(bank, lane, CG_SPLICE);
  lanes->is_stirred = is_in_use(bank, lane, CG_MASS) | lanes->is_spliced;
  CG_UNROLL
  for (size_t i = 0; i < CG_KERNEL_COEFFICIENTS; ++i) {
    lanes->target[i] = load(bank->target[i] + lane);
    lanes->offset[i] = load(bank->offset[i] + lane);
  }
  CG_UNROLL
  for (size_t i = 0; i < SIMD_WIDTH; ++i) {
    lanes->write[i] = bank->head[lane + i] - first;
    lanes->read[i] = lanes->write[i] - bank->whole[lane + i];

    lanes->drive[i] = lanes->wiring.driven ? lanes->wiring.driven[lane + i] : NULL;
  }
  lanes->sections = load(bank->section_count + lane);
  lanes->all_sections_full = bank->fully_stiff == bank->sounding;
}

CG_INLINE void play_lanes(CgBank* bank, size_t lane, const CgWiring* wiring, Features with,
                          size_t frame, size_t end)
{
  Lanes lanes;
  lanes.with = with;
  lanes.wiring = *wiring;
  lanes.lane = lane;
  gather_lanes(&lanes, bank, frame);
  *(with.panned ? &wiring->mix->has_sides : &wiring->mix->has_centre) = true;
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
    play_tile(&lanes, &run, frame, CG_TILE);
  }
  for (; frame < end; frame += reach) {
    play_tile(&lanes, &run, frame, cg_fewer(reach, end - frame));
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
    play_lanes(bank, lane, wiring, (Features){gliding, stiff, wired, true, true}, first, end);     \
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
  if (is_zero(load(bank->target[CG_LEFT] + lane) != load(bank->target[CG_RIGHT] + lane))) {
    play_lanes(bank, lane, wiring, (Features){0}, first, end);
  } else {
    play_lanes(bank, lane, wiring, (Features){.panned = true}, first, end);
  }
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
    if ((bank->touched | bank->magnetic) & these) {
      play_contacts(bank, lane, bank->magnetic & these, wiring->picked_up + first * SIMD_WIDTH,
                    end - first);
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

const CgKernel CG_KERNEL = {CG_KERNEL_NAME, play, collect, resonate, limit};
