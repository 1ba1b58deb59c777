#include "dsp/lane.h"

#include "dsp/numbers.h"

#include <math.h>
#include <string.h>

// Room for a tick's writing and a partial tile's junk.
enum { WRITE_AHEAD = CG_TICK + 2 * CG_TILE };

// An idle lane runs along with its neighbours, on a loop that holds none of them up.
enum { IDLE_DELAY = CG_TICK };

// 134 dB below full scale, peak to peak.
static const float silence = 2e-7F;

// A glide ends once it is this close, relative to where it began and in samples of delay.
static const float settled_share = 1e-4F;
static const float settled_delay = 1e-4F;

size_t cg_line_capacity(size_t longest_period)
{
  // An odd number of cache lines keeps the lanes out of one another's cache sets.
  const size_t needed = longest_period + longest_period / 8 + CG_HISTORY + (size_t)2 * WRITE_AHEAD;
  return ((needed + 15) / 16 | 1U) * 16;
}

static void set_bit(unsigned* bits, size_t index, bool on)
{
  *bits = (*bits & ~(1U << index)) | (unsigned)on << index;
}

static float current(CgLane lane, CgCoefficient which)
{
  return cg_coefficient(lane.bank, lane.index, which, lane.bank->remaining[lane.index]);
}

static size_t line_length(CgLane lane)
{
  return (size_t)(int)(current(lane, CG_DELAY) - CG_MIN_FRACTION);
}

// The samples behind the write head that may still be read.
static size_t live_length(CgLane lane)
{
  return line_length(lane) + CG_HISTORY;
}

static void refresh_summary(CgLane lane)
{
  CgBank* bank = lane.bank;
  const size_t i = lane.index;
  set_bit(&bank->gliding, i, bank->remaining[i] > 0.0F);
  set_bit(&bank->magnetic, i, bank->target[CG_MAGNET][i] > 0.0F || current(lane, CG_MAGNET) > 0.0F);
  bank->reach = CG_TICK;
  for (size_t other = 0; other < CG_LANES; ++other) {
    const size_t now = line_length((CgLane){bank, other});
    bank->reach = cg_fewer(bank->reach, cg_fewer(now, (size_t)bank->whole[other]));
  }
}

static void set_target(CgLane lane, const CgLoop* loop, CgTuning tuning)
{
  for (size_t k = 0; k < CG_COEFFICIENT_COUNT; ++k) {
    lane.bank->target[k][lane.index] = loop->value[k];
  }
  lane.bank->tuning[lane.index] = tuning.coefficient;
  lane.bank->whole[lane.index] = (int32_t)tuning.whole;
}

static void reset(CgLane lane, const CgLoop* loop, CgTuning tuning, bool sounding)
{
  CgBank* bank = lane.bank;
  const size_t i = lane.index;
  set_target(lane, loop, tuning);
  for (size_t k = 0; k < CG_MEMORY_COUNT; ++k) {
    bank->memory[k][i] = 0.0F;
  }
  bank->remaining[i] = 0.0F;
  bank->envelope[i] = 1.0F;
  bank->fade[i] = 1.0F;
  bank->heard[i] = 0.0F;
  const size_t live = live_length(lane);
  memset(bank->line[i], 0, live * sizeof(float));
  bank->head[i] = bank->line[i] + live;
  set_bit(&bank->sounding, i, sounding);
  refresh_summary(lane);
}

void cg_lane_start(CgLane lane, const CgLoop* loop)
{
  reset(lane, loop, cg_loop_tuning(loop), true);
}

void cg_lane_stop(CgLane lane)
{
  const CgLoop idle = {{[CG_PERIOD] = IDLE_DELAY + 1, [CG_DELAY] = IDLE_DELAY + 1}};
  reset(lane, &idle, (CgTuning){IDLE_DELAY, 0.0F}, false);
}

void cg_bank_init(CgBank* bank, float* lines, size_t capacity)
{
  *bank = (CgBank){.capacity = capacity};
  for (size_t i = 0; i < CG_LANES; ++i) {
    bank->line[i] = lines + i * capacity;
    cg_lane_stop((CgLane){bank, i});
  }
}

CgLoop cg_lane_loop(CgLane lane)
{
  CgLoop loop;
  for (size_t k = 0; k < CG_COEFFICIENT_COUNT; ++k) {
    loop.value[k] = current(lane, (CgCoefficient)k);
  }
  return loop;
}

void cg_lane_steer(CgLane lane, const CgLoop* loop, double frames)
{
  CgBank* bank = lane.bank;
  const size_t i = lane.index;
  bool changed = false;
  for (size_t k = 0; k < CG_COEFFICIENT_COUNT; ++k) {
    changed |= bank->target[k][i] != loop->value[k];
  }
  if (!changed) {
    return;
  }
  for (size_t k = 0; k < CG_COEFFICIENT_COUNT; ++k) {
    bank->offset[k][i] = current(lane, (CgCoefficient)k) - loop->value[k];
  }
  set_target(lane, loop, cg_loop_tuning(loop));
  // Quicker than half a period would squeeze one part of the wave and not the rest. Quicker than
  // twice the distance could run the read point backward, onto samples that are gone.
  const double slowest = cg_max(loop->value[CG_PERIOD] / 2, 2.0 * fabsf(bank->offset[CG_DELAY][i]));
  bank->approach[i] = (float)(1.0 - 1.0 / cg_max(frames, slowest));
  bank->remaining[i] = 1.0F;
  refresh_summary(lane);
}

void cg_lane_damp(CgLane lane, double nepers)
{
  lane.bank->fade[lane.index] = nepers > 0.0 ? (float)exp(-nepers) : 1.0F;
}

void cg_lane_scale(CgLane lane, float gain)
{
  CgBank* bank = lane.bank;
  const size_t i = lane.index;
  const float total = gain * bank->envelope[i];
  const size_t live = live_length(lane);
  float* samples = bank->head[i] - live;
  for (size_t n = 0; n < live; ++n) {
    samples[n] *= total;
  }
  for (size_t k = 0; k < CG_MEMORY_COUNT; ++k) {
    bank->memory[k][i] *= total;
  }
  bank->envelope[i] = 1.0F;
  bank->heard[i] *= gain;
}

CgStereo cg_lane_output(CgLane lane)
{
  const float heard = lane.bank->heard[lane.index];
  return (CgStereo){heard * current(lane, CG_LEFT), heard * current(lane, CG_RIGHT)};
}

bool cg_lane_is_silent(CgLane lane)
{
  const float envelope = lane.bank->envelope[lane.index];
  const float* newest = lane.bank->head[lane.index] - 1;
  const ptrdiff_t live = (ptrdiff_t)live_length(lane);
  // A ringing string nearly always gives itself away in the first, coarse pass.
  for (ptrdiff_t stride = live / 7; stride > 0; stride = stride > 1 ? 1 : 0) {
    for (ptrdiff_t age = stride; age < live; age += stride) {
      if (fabsf(newest[-age] - *newest) * envelope > silence) {
        return false;
      }
    }
  }
  return true;
}

static void settle(CgLane lane)
{
  CgBank* bank = lane.bank;
  const size_t i = lane.index;
  const float remaining = bank->remaining[i];
  if (remaining < settled_share && fabsf(bank->offset[CG_DELAY][i]) * remaining < settled_delay) {
    bank->remaining[i] = 0.0F;
    bank->memory[CG_LINE_OUT][i] = bank->head[i][-1 - bank->whole[i]];
    refresh_summary(lane);
  }
}

static void slide_back(CgLane lane)
{
  CgBank* bank = lane.bank;
  const size_t i = lane.index;
  const size_t live = live_length(lane);
  const size_t used = (size_t)(bank->head[i] - bank->line[i]);
  if (used > cg_fewer(3 * live + (size_t)4 * CG_TICK, bank->capacity - WRITE_AHEAD)) {
    memmove(bank->line[i], bank->head[i] - live, live * sizeof(float));
    bank->head[i] = bank->line[i] + live;
  }
}

void cg_bank_tidy(CgBank* bank)
{
  for (size_t i = 0; i < CG_LANES; ++i) {
    if (bank->gliding >> i & 1U) {
      settle((CgLane){bank, i});
    }
    if (bank->sounding >> i & 1U) {
      slide_back((CgLane){bank, i});
    }
  }
}
