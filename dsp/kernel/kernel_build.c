// Chooses the cheapest loop that a batch's strings allow, and moves their state in and out of it.
#include "dsp/kernel/kernel.h"

#include "dsp/base/numbers.h"
#include "dsp/kernel/kernel_loop.h"
#include "dsp/kernel/kernel_noise.h"
#include "dsp/kernel/kernel_output.h"
#include "dsp/kernel/kernel_taps.h"
#include "dsp/kernel/simd.h"

#include <stdbool.h>

enum { VECTOR_LANES = (1U << SIMD_WIDTH) - 1U };

CG_INLINE bool uses_memory(Features with, size_t which)
{
  return which < CG_DC_ERROR || (with.gliding && which <= CG_BOOST) ||
         (which >= CG_SECTION && with.filters >= (which < CG_SHELF_LOW ? STIFF : ZONED));
}

CG_INLINE void gather_lanes(Lanes* lanes, const CgStringBatch* batch, size_t first)
{
  const size_t lane = lanes->lane;
  lanes->magnetic = batch->magnetic >> lane & VECTOR_LANES;
  lanes->is_damped = batch->damped >> lane & VECTOR_LANES;
  lanes->approach = load(batch->approach + lane);
  lanes->tuning = load(batch->tuning + lane);
  lanes->fade = load(batch->fade + lane);
  lanes->boost_rate = splat(batch->boost_rate);
  lanes->is_spliced = is_in_use(batch, lane, CG_SPLICE);
  lanes->couples_modes = is_in_use(batch, lane, CG_MASS) | lanes->is_spliced;
  CG_UNROLL
  for (size_t i = 0; i < CG_KERNEL_COEFFICIENTS; ++i) {
    lanes->target[i] = load(batch->target[i] + lane);
    lanes->offset[i] = load(batch->offset[i] + lane);
  }
  CG_UNROLL
  for (size_t i = 0; i < SIMD_WIDTH; ++i) {
    lanes->write[i] = batch->head[lane + i] - first;
    lanes->read[i] = lanes->write[i] - batch->whole[lane + i];

    lanes->drive[i] = lanes->wiring.driven ? lanes->wiring.driven[lane + i] : NULL;
  }
  memcpy(&lanes->sections, batch->section_count + lane, sizeof lanes->sections);
  lanes->reach = batch->reach;
  lanes->most = batch->most;
  lanes->all_sections_full = batch->fully_stiff == batch->sounding;
  if (lanes->with.filters == ZONED) {
    lanes->is_rising = !is_zero(load(batch->hush + lane) > 0.0F);
    lanes->hush_fade = load(batch->hush_fade + lane);
    lanes->batch = batch;
  }
}

CG_INLINE void choose_mix(Lanes* lanes, CgMix* mix)
{
  const bool is_panned =
      lanes->with.gliding || !is_zero(lanes->target[CG_LEFT] != lanes->target[CG_RIGHT]);
  lanes->mix[0] = is_panned ? mix->left : mix->centre;
  lanes->mix[1] = is_panned ? mix->right : NULL;
  *(is_panned ? &mix->has_sides : &mix->has_centre) = true;
}

CG_INLINE void play_tiles(const Lanes* lanes, Running* run, size_t frame, size_t end)
{
  for (; lanes->reach >= CG_TILE && frame + CG_TILE <= end; frame += CG_TILE) {
    play_tile(lanes, run, frame, CG_TILE);
  }
  for (; frame < end; frame += lanes->reach) {
    play_tile(lanes, run, frame, cg_fewer(lanes->reach, end - frame));
  }
}

CG_INLINE void play_lanes(CgStringBatch* batch, size_t lane, const CgWiring* wiring, Features with,
                          size_t first, size_t end)
{
  Lanes lanes;
  lanes.with = with;
  lanes.wiring = *wiring;
  lanes.lane = lane;
  gather_lanes(&lanes, batch, first);
  choose_mix(&lanes, wiring->mix);
  Running run;
  run.remaining = load(batch->remaining + lane);
  run.envelope = load(batch->envelope + lane);
  run.heard = load(batch->heard + lane);
  run.hush = load(batch->hush + lane);
  CG_UNROLL
  for (size_t i = 0; i < CG_MEMORY_COUNT; ++i) {
    run.memory[i] = load(batch->memory[i] + lane);
  }

  const bool has_contacts = lanes.magnetic || batch->touched >> lane & VECTOR_LANES;
  const Present has = has_contacts ? find_contacts(batch, lane, lanes.magnetic) : (Present){0};
  const size_t stride = has_contacts ? cg_stride_within(batch->contact_reach) : CG_TICK;
  for (size_t frame = first; frame < end; frame += stride) {
    const size_t frames = cg_fewer(stride, end - frame);
    if (has_contacts) {
      play_contacts((Moment){batch, lane, (ptrdiff_t)(frame - first), run.remaining}, &has,
                    wiring->picked_up + first * SIMD_WIDTH, frames);
    }
    play_tiles(&lanes, &run, frame, frame + frames);
  }

  CG_UNROLL
  for (size_t i = 0; i < CG_MEMORY_COUNT; ++i) {
    if (uses_memory(with, i)) {
      store(batch->memory[i] + lane, run.memory[i]);
    }
  }
  store(batch->remaining + lane, run.remaining);
  store(batch->envelope + lane, run.envelope);
  store(batch->heard + lane, run.heard);
  if (with.filters == ZONED) {
    store(batch->hush + lane, run.hush);
  }
}

#define DEFINE_LOOP(gliding, filters, wired)                                                       \
  static void play_##gliding##filters##wired(CgStringBatch* batch, size_t lane,                    \
                                             const CgWiring* wiring, size_t first, size_t end)     \
  {                                                                                                \
    play_lanes(batch, lane, wiring, (Features){gliding, filters, wired}, first, end);              \
  }

DEFINE_LOOP(0, 0, 0)
DEFINE_LOOP(0, 0, 1)
DEFINE_LOOP(0, 1, 0)
DEFINE_LOOP(0, 1, 1)
DEFINE_LOOP(0, 2, 0)
DEFINE_LOOP(0, 2, 1)
DEFINE_LOOP(1, 0, 0)
DEFINE_LOOP(1, 0, 1)
DEFINE_LOOP(1, 1, 0)
DEFINE_LOOP(1, 1, 1)
DEFINE_LOOP(1, 2, 0)
DEFINE_LOOP(1, 2, 1)

static void play(CgStringBatch* batch, const CgWiring* wiring, size_t first, size_t end)
{
  static void (*const loops[2][3][2])(CgStringBatch*, size_t, const CgWiring*, size_t, size_t) = {
      {{play_000, play_001}, {play_010, play_011}, {play_020, play_021}},
      {{play_100, play_101}, {play_110, play_111}, {play_120, play_121}}};
  const bool is_wired = wiring->own || wiring->driven;
  for (size_t lane = 0; lane < CG_LANES; lane += SIMD_WIDTH) {
    const unsigned these = (unsigned)VECTOR_LANES << lane;
    if (!(batch->sounding & these)) {
      continue;
    }
    const Filters filters = batch->zoned & these ? ZONED : (Filters)((batch->stiff & these) != 0);
    const bool wired = (batch->magnetic & these) || is_wired;
    loops[(batch->gliding & these) != 0][filters][wired](batch, lane, wiring, first, end);
  }
  for (unsigned lanes = batch->sounding; lanes; lanes &= lanes - 1) {
    batch->head[cg_lowest_lane(lanes)] += end - first;
  }
}

#ifdef CG_NARROWER
extern const CgKernel CG_NARROWER;
#define NARROWER &CG_NARROWER
#else
#define NARROWER NULL
#endif

const CgKernel CG_KERNEL = {CG_KERNEL_NAME, SIMD_WIDTH, NARROWER, play,
                            hiss,           collect,    resonate, limit};
