#include "dsp/rack.h"

#include "dsp/input.h"
#include "dsp/numbers.h"

#include <string.h>

static void play_bank(CgBank* bank, CgDesk* desk, const CgWiring* wiring, size_t first, size_t end)
{

  for (size_t lane = 0; wiring->driven && bank->sounding && lane < CG_LANES; ++lane) {
    cg_input_read(bank, lane, desk->input + first, desk->driven[lane] + first, end - first);
  }
  desk->kernel->play(bank, wiring, first, end);
}

// Whole tiles are quicker.
static size_t stride_within(size_t reach)
{
  return reach > CG_TILE ? reach - reach % CG_TILE : reach;
}

static inline void yield_bridge(float* restrict a, float* restrict b, float* restrict c,
                                const float coupling[CG_MAX_STRINGS], size_t frames)
{
  for (size_t i = 0; i < frames; ++i) {
    const float motion = coupling[0] * a[i] + coupling[1] * b[i] + coupling[2] * c[i];
    a[i] -= coupling[0] * motion;
    b[i] -= coupling[1] * motion;
    c[i] -= coupling[2] * motion;
  }
}

// A bridge that yields takes c (c . w) from the waves w that it has just reflected. That is
// passive while c . c <= 2.
static void couple(CgRack* rack, size_t lane, const float remaining[CG_MAX_STRINGS], size_t frames)
{
  float* written[CG_MAX_STRINGS];
  float glide[CG_MAX_STRINGS];
  bool gliding = false;
  for (size_t s = 0; s < CG_MAX_STRINGS; ++s) {
    const CgBank* bank = &rack->banks[s];
    // An idle lane's head does not move, and has a tick of zeros behind it.
    written[s] = bank->head[lane] - frames;
    glide[s] = remaining[s];
    gliding |= remaining[s] > 0.0F && bank->offset[CG_COUPLING][lane] != 0.0F;
  }
  size_t* coupled_before = &rack->banks[0].rewritten[lane];
  const size_t step = gliding || *coupled_before > 0 ? 1 : frames;
  for (size_t i = 0; i < frames; i += step) {
    float coupling[CG_MAX_STRINGS];
    for (size_t s = 0; s < CG_MAX_STRINGS; ++s) {
      coupling[s] = cg_coefficient(&rack->banks[s], lane, CG_COUPLING, glide[s]);
      glide[s] *= rack->banks[s].approach[lane];
    }
    if (*coupled_before > 0) {
      --*coupled_before;
    } else {
      yield_bridge(written[0] + i, written[1] + i, written[2] + i, coupling, step);
    }
  }
}

static void play_courses(CgRack* rack, CgDesk* desk, const CgWiring* wiring, size_t first,
                         size_t end)
{
  float remaining[CG_LANES][CG_MAX_STRINGS];
  for (size_t s = 0; s < CG_MAX_STRINGS; ++s) {
    for (size_t lane = 0; lane < CG_LANES; ++lane) {
      remaining[lane][s] = rack->banks[s].remaining[lane];
    }
    play_bank(&rack->banks[s], desk, wiring, first, end);
  }
  for (unsigned lanes = rack->banks[1].sounding; lanes; lanes &= lanes - 1) {
    couple(rack, cg_lowest_lane(lanes), remaining[cg_lowest_lane(lanes)], end - first);
  }
}

void cg_rack_play_strings(CgRack* rack, CgDesk* desk, size_t frames)
{
  CgWiring wiring = {
      .mix = &desk->mix, .picked_up = desk->picked_up, .driven = desk->input ? desk->driven : NULL};
  if (rack->banks[CG_TWIN].sounding) {
    wiring.own = memset(rack->own, 0, frames * CG_LANES * sizeof(float));
  }
  const bool has_courses = rack->banks[1].sounding;
  size_t reach = rack->banks[0].contact_reach;
  for (size_t s = 0; has_courses && s < CG_MAX_STRINGS; ++s) {
    reach = cg_fewer(reach, cg_fewer(rack->banks[s].reach, rack->banks[s].contact_reach));
  }
  const size_t stride = stride_within(reach);
  for (size_t first = 0; first < frames; first += stride) {
    const size_t end = cg_fewer(first + stride, frames);
    if (has_courses) {
      play_courses(rack, desk, &wiring, first, end);
    } else {
      play_bank(&rack->banks[0], desk, &wiring, first, end);
    }
  }
}

void cg_rack_send(const CgRack* rack, float* restrict bus, size_t frames)
{
  for (size_t i = 0; i < frames; ++i) {
    const float* own = rack->own + i * CG_LANES;
    bus[i] += ((own[0] + own[4]) + (own[2] + own[6])) + ((own[1] + own[5]) + (own[3] + own[7]));
  }
}

void cg_rack_play_twins(CgRack* rack, CgDesk* desk, const float* bus, size_t frames)
{
  CgBank* twins = &rack->banks[CG_TWIN];
  const CgWiring wiring = {
      .mix = &desk->mix, .picked_up = desk->picked_up, .own = rack->own, .bus = bus};
  const size_t stride = stride_within(twins->contact_reach);
  for (size_t first = 0; first < frames; first += stride) {
    play_bank(twins, desk, &wiring, first, cg_fewer(first + stride, frames));
  }
}
