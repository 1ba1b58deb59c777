#include "dsp/lane.h"

#include "dsp/lane_layout.h"
#include "dsp/numbers.h"

#include <math.h>
#include <string.h>

// An idle lane runs along with its neighbours, on a loop that holds none of them up.
enum { IDLE_DELAY = CG_TICK };

// A glide ends once it is this close, relative to where it began and in samples of delay.
static const float settled_share = 1e-4F;
static const float settled_delay = 1e-4F;

// The bridge's coupling may step by this much, as in a bend, since gliding it is slow.
static const double unheard_coupling_step = 5e-4;

// The kernel takes 0 for a settled string, so a glide that is waiting on its DC stays above it.
static const float least_remaining = 1e-12F;

static const float settled_dc = 1e-6F;

// Seconds: the time constant of a glide's gain.
static const double boost_time = 0.0013;

// Leaves the string at its target.
static void end_glide(CgLane lane)
{
  lane.bank->remaining[lane.index] = 0.0F;
  for (size_t k = 0; k < CG_COEFFICIENT_COUNT; ++k) {
    lane.bank->offset[k][lane.index] = 0.0F;
  }
}

static void set_target(CgLane lane, const CgLoop* loop, CgTuning tuning)
{
  for (size_t k = 0; k < CG_COEFFICIENT_COUNT; ++k) {
    lane.bank->target[k][lane.index] = loop->value[k];
  }
  lane.bank->section_count[lane.index] = (float)loop->sections;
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
  end_glide(lane);
  bank->envelope[i] = 1.0F;
  bank->fade[i] = 1.0F;
  cg_set_bit(&bank->damped, i, false);
  bank->heard[i] = 0.0F;
  bank->hammers.frames_left[i] = 0.0F;
  bank->rewritten[i] = 0;
  const size_t live = cg_lane_live_length(lane);
  memset(bank->line[i], 0, live * sizeof(float));
  bank->head[i] = bank->line[i] + live;
  cg_set_bit(&bank->sounding, i, sounding);
  cg_lane_summarise(lane);
}

void cg_lane_stop(CgLane lane)
{
  const CgLoop idle = {{[CG_PERIOD] = IDLE_DELAY + 1, [CG_DELAY] = IDLE_DELAY + 1}, 0};
  reset(lane, &idle, (CgTuning){IDLE_DELAY, 0.0F}, false);
}

void cg_bank_init(CgBank* bank, float* lines, size_t capacity, double rate)
{
  *bank = (CgBank){.capacity = capacity, .boost_rate = (float)(1.0 / (boost_time * rate))};
  for (size_t i = 0; i < CG_LANES; ++i) {
    bank->line[i] = lines + i * capacity;
    cg_lane_stop((CgLane){bank, i});
  }
}

CgLoop cg_lane_loop(CgLane lane)
{
  CgLoop loop = {.sections = (size_t)lane.bank->section_count[lane.index]};
  for (size_t k = 0; k < CG_COEFFICIENT_COUNT; ++k) {
    loop.value[k] = cg_lane_value(lane, (CgCoefficient)k);
  }
  return loop;
}

static double distance(CgLane lane, CgCoefficient which)
{
  return fabsf(lane.bank->offset[which][lane.index]);
}

// The time constant for the glide that the offsets describe.
static double glide_frames(CgLane lane, double least)
{
  // Quicker than half a period would squeeze one part of the wave and not the rest. Quicker than
  // twice the distance could run the read point backward, onto samples that are gone.
  const double bending =
      cg_max(lane.bank->target[CG_PERIOD][lane.index] / 2, 2.0 * distance(lane, CG_DELAY));

  // Delay that moves between the line and the filters, or along the string, is not a bend and can
  // take longer; longer still if it drags a junction over the wave.
  const double picked =
      lane.bank->magnetic >> lane.index & 1U ? distance(lane, CG_PICKUP_NEAR) : 0.0;
  const double farthest =
      cg_max(cg_max(picked, distance(lane, CG_INPUT_ECHO)), distance(lane, CG_DELAY));
  const double patience = lane.bank->touched >> lane.index & 1U ? 12.0 : 4.0;
  const double shifting = patience * cg_min(8.0 * (farthest - distance(lane, CG_PERIOD)), least);
  return cg_max(least, cg_max(bending, shifting));
}

void cg_lane_steer(CgLane lane, const CgLoop* loop, double frames)
{
  CgBank* bank = lane.bank;
  const size_t i = lane.index;
  if (!(bank->sounding >> i & 1U)) {
    reset(lane, loop, cg_loop_tuning(loop), true);
    return;
  }
  bool changed = false;
  for (size_t k = 0; !changed && k < CG_COEFFICIENT_COUNT; ++k) {
    changed = bank->target[k][i] != loop->value[k];
  }
  if (!changed) {
    return;
  }
  for (size_t k = 0; k < CG_COEFFICIENT_COUNT; ++k) {
    bank->offset[k][i] = cg_lane_value(lane, (CgCoefficient)k) - loop->value[k];
  }
  if (distance(lane, CG_COUPLING) < unheard_coupling_step) {
    bank->offset[CG_COUPLING][i] = 0.0F;
  }
  // The allpass's exact coefficient is not needed until the glide ends.
  set_target(lane, loop, (CgTuning){cg_loop_whole(loop), 0.0F});
  bank->approach[i] = (float)(1.0 - 1.0 / glide_frames(lane, frames));
  bank->remaining[i] = 1.0F;
  cg_lane_summarise(lane);
}

// A section whose coefficient is 0 is one sample of delay, so adding them changes nothing. Taking
// working ones away is a jump, which only a bend of several octaves calls for.
void cg_lane_set_sections(CgLane lane, size_t sections)
{
  CgBank* bank = lane.bank;
  const size_t i = lane.index;
  if (sections == (size_t)bank->section_count[i]) {
    return;
  }
  CgLoop loop = cg_lane_loop(lane);
  for (size_t k = loop.sections; k-- > 0;) {
    *bank->head[i]++ = bank->memory[CG_SECTION + k][i];
    bank->memory[CG_SECTION + k][i] = 0.0F;
  }
  for (size_t k = 0; k < sections; ++k) {
    bank->memory[CG_SECTION + k][i] = *--bank->head[i];
  }
  bank->rewritten[i] = sections;
  const CgCoefficient ages[] = {CG_DELAY,     CG_PICKUP_NEAR, CG_PICKUP_FAR, CG_TOUCH_NEAR,
                                CG_TOUCH_FAR, CG_PLAY_NEAR,   CG_PLAY_FAR};
  for (size_t k = 0; k < sizeof ages / sizeof *ages; ++k) {
    const float age = loop.value[ages[k]];
    loop.value[ages[k]] = fmaxf(age + (float)loop.sections - (float)sections, fminf(age, 2.1F));
  }
  loop.sections = sections;
  loop.value[CG_DISPERSION] = 0.0F;
  set_target(lane, &loop, cg_loop_tuning(&loop));
  end_glide(lane);
  cg_lane_summarise(lane);
}

void cg_lane_hit(CgLane lane, CgHammer hammer)
{
  CgHammers* hammers = &lane.bank->hammers;
  hammers->speed[lane.index] = hammer.speed;
  hammers->squeeze[lane.index] = 0.0F;
  hammers->lightness[lane.index] = hammer.lightness;
  hammers->hardness[lane.index] = hammer.hardness;
  hammers->frames_left[lane.index] = hammer.frames;
  cg_lane_summarise(lane);
}

void cg_lane_damp(CgLane lane, double nepers)
{
  // Whatever drives an undamped string must be heard at its full level.
  if (nepers <= 0.0 && lane.bank->envelope[lane.index] != 1.0F) {
    cg_lane_scale(lane, 1.0F);
  }
  lane.bank->fade[lane.index] = nepers > 0.0 ? (float)exp(-nepers) : 1.0F;
  cg_set_bit(&lane.bank->damped, lane.index, nepers > 0.0);
}

void cg_lane_scale(CgLane lane, float gain)
{
  CgBank* bank = lane.bank;
  const size_t i = lane.index;
  const float total = gain * bank->envelope[i];
  const size_t live = cg_lane_live_length(lane);
  float* samples = bank->head[i] - live;
  for (size_t n = 0; n < live; ++n) {
    samples[n] *= total;
  }
  for (size_t k = 0; k < CG_MEMORY_COUNT; ++k) {
    bank->memory[k][i] *= k == CG_BOOST ? 1.0F : total;
  }
  bank->envelope[i] = 1.0F;
  bank->heard[i] *= gain;
}

CgStereo cg_lane_output(CgLane lane)
{
  const float heard = lane.bank->heard[lane.index];
  return (CgStereo){heard * cg_lane_value(lane, CG_LEFT), heard * cg_lane_value(lane, CG_RIGHT)};
}

bool cg_lane_is_below(CgLane lane, float swing)
{
  const float envelope = lane.bank->envelope[lane.index];
  const float* newest = lane.bank->head[lane.index] - 1;
  const ptrdiff_t live = (ptrdiff_t)cg_lane_live_length(lane);
  if (lane.bank->hammers.frames_left[lane.index] > 0.0F && envelope > swing) {
    return false;
  }
  // A ringing string nearly always gives itself away in the first, coarse pass.
  for (ptrdiff_t stride = live / 7; stride > 0; stride = stride > 1 ? 1 : 0) {
    for (ptrdiff_t age = stride; age < live; age += stride) {
      if (fabsf(newest[-age] - *newest) * envelope > swing) {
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
  if (remaining < settled_share && fabsf(bank->offset[CG_DELAY][i]) * remaining < settled_delay &&
      fabsf(bank->memory[CG_DC_DEBT][i]) < settled_dc * bank->target[CG_PERIOD][i]) {
    end_glide(lane);
    const CgLoop loop = cg_lane_loop(lane);
    bank->tuning[i] = cg_loop_tuning(&loop).coefficient;
    bank->memory[CG_DC_DEBT][i] = 0.0F;
    bank->memory[CG_BOOST][i] = 0.0F;
    bank->memory[CG_LINE_OUT][i] = bank->head[i][-1 - bank->whole[i]];
    cg_lane_summarise(lane);
  } else if (remaining > 0.0F && remaining < least_remaining) {
    bank->remaining[i] = least_remaining;
  }
}

void cg_bank_tidy(CgBank* bank)
{
  for (unsigned lanes = bank->sounding; lanes; lanes &= lanes - 1) {
    const CgLane lane = {bank, cg_lowest_lane(lanes)};
    if (bank->gliding >> lane.index & 1U) {
      settle(lane);
    }
    if (bank->touched >> lane.index & 1U && !cg_lane_is_touched(lane)) {
      cg_lane_summarise(lane); // The hammer has left
    }
    cg_lane_slide_back(lane);
  }
}
