#include "dsp/string/string.h"

#include "dsp/base/numbers.h"
#include "dsp/string/delay_line.h"

#include <float.h>
#include <math.h>
#include <string.h>

// An idle lane is computed along with the others. Its delay is too long to limit the batch's reach.
enum { IDLE_DELAY = CG_TICK };

// A glide ends once it is this close, relative to where it began and in samples of delay.
static const float settled_share = 1e-4F;
static const float settled_delay = 1e-4F;

// A smaller change of coupling, as in a bend, is made at once, since gliding it is costly.
static const double inaudible_coupling_step = 5e-4;

// 0 means settled, so a glide that is still removing its DC is kept above it.
static const float least_remaining = 1e-12F;

static const float settled_dc = 1e-6F;

// Seconds: the time constant of a glide's gain.
static const double boost_time = 0.0013;

// What is left of a zone's attack when it counts as over.
static const float settled_hush = 1e-5F;

static size_t coefficients_in_use(CgString string)
{
  return string.batch->zoned >> string.lane & 1U ? CG_COEFFICIENT_COUNT : CG_PLAIN_COEFFICIENTS;
}

// Leaves the string at its target.
static void end_glide(CgString string)
{
  string.batch->remaining[string.lane] = 0.0F;
  for (size_t k = 0; k < CG_COEFFICIENT_COUNT; ++k) {
    string.batch->offset[k][string.lane] = 0.0F;
  }
}

static void set_target(CgString string, const CgLoop* loop, CgTuning tuning)
{
  for (size_t k = 0; k < CG_COEFFICIENT_COUNT; ++k) {
    string.batch->target[k][string.lane] = loop->value[k];
  }
  string.batch->section_count[string.lane] = (int32_t)loop->allpasses.sections;
  string.batch->biquad_count[string.lane] = (uint8_t)loop->allpasses.biquads;
  string.batch->tuning[string.lane] = tuning.coefficient;
  string.batch->whole[string.lane] = (int32_t)tuning.whole;
}

static void reset(CgString string, const CgLoop* loop, CgTuning tuning, bool sounding)
{
  CgStringBatch* batch = string.batch;
  const size_t i = string.lane;
  set_target(string, loop, tuning);
  for (size_t k = 0; k < CG_MEMORY_COUNT; ++k) {
    batch->memory[k][i] = 0.0F;
  }
  end_glide(string);
  batch->envelope[i] = 1.0F;
  batch->fade[i] = 1.0F;
  cg_set_bit(&batch->damped, i, false);
  batch->heard[i] = 0.0F;
  batch->hush[i] = 0.0F;
  batch->hammers.frames_left[i] = 0.0F;
  batch->rewritten[i] = 0;
  const size_t live = cg_string_live_length(string);
  memset(batch->line[i], 0, live * sizeof(float));
  batch->head[i] = batch->line[i] + live;
  cg_set_bit(&batch->sounding, i, sounding);
  cg_string_summarise(string);
}

void cg_string_stop(CgString string)
{
  const CgLoop idle = {.value = {[CG_PERIOD] = IDLE_DELAY + 1, [CG_DELAY] = IDLE_DELAY + 1}};
  reset(string, &idle, (CgTuning){IDLE_DELAY, 0.0F}, false);
}

void cg_batch_init(CgStringBatch* batch, float* lines, size_t capacity, double rate)
{
  *batch = (CgStringBatch){.capacity = capacity, .boost_rate = (float)(1.0 / (boost_time * rate))};
  for (size_t i = 0; i < CG_LANES; ++i) {
    batch->line[i] = lines + i * capacity;
    cg_string_stop((CgString){batch, i});
  }
}

CgLoop cg_string_loop(CgString string)
{
  CgLoop loop = {.allpasses = cg_string_allpasses(string)};
  const size_t count = coefficients_in_use(string);
  const float remaining = string.batch->remaining[string.lane];
  for (size_t k = 0; k < count; ++k) {
    loop.value[k] = cg_coefficient(string.batch, string.lane, (CgCoefficient)k, remaining);
  }
  // A glide from a far greater loss starts with taps that round to 0, and no wave fits such a loop.
  if (loop.value[CG_TAP_0] + loop.value[CG_TAP_1] + loop.value[CG_TAP_2] == 0.0F) {
    for (size_t k = CG_TAP_0; k <= CG_TAP_2; ++k) {
      loop.value[k] = FLT_EPSILON * string.batch->target[k][string.lane];
    }
  }
  return loop;
}

static double distance(CgString string, CgCoefficient which)
{
  return fabsf(string.batch->offset[which][string.lane]);
}

// The time constant for the glide that the offsets describe.
static double glide_frames(CgString string, double least)
{
  // Quicker than half a period would squeeze one part of the wave and not the rest. Quicker than
  // twice the distance could run the read point backward, onto samples that are gone.
  const double bending =
      cg_max(string.batch->target[CG_PERIOD][string.lane] / 2, 2.0 * distance(string, CG_DELAY));

  // Delay that moves between the line and the filters, or along the string, is not a bend and can
  // take longer; longer still if it drags a junction over the wave.
  const double picked =
      string.batch->magnetic >> string.lane & 1U ? distance(string, CG_PICKUP_NEAR) : 0.0;
  const double farthest =
      cg_max(cg_max(picked, distance(string, CG_INPUT_ECHO)), distance(string, CG_DELAY));
  const double patience = string.batch->touched >> string.lane & 1U ? 12.0 : 4.0;
  const double shifting = patience * cg_min(8.0 * (farthest - distance(string, CG_PERIOD)), least);
  return cg_max(least, cg_max(bending, shifting));
}

void cg_string_steer(CgString string, const CgLoop* loop, double frames)
{
  CgStringBatch* batch = string.batch;
  const size_t i = string.lane;
  cg_set_bit(&batch->resting, i, false);
  if (!(batch->sounding >> i & 1U)) {
    reset(string, loop, cg_loop_tuning(loop), true);
    return;
  }
  bool changed = false;
  for (size_t k = 0; !changed && k < coefficients_in_use(string); ++k) {
    changed = batch->target[k][i] != loop->value[k];
  }
  if (!changed) {
    return;
  }
  for (size_t k = 0; k < coefficients_in_use(string); ++k) {
    batch->offset[k][i] = cg_string_value(string, (CgCoefficient)k) - loop->value[k];
  }
  if (distance(string, CG_COUPLING) < inaudible_coupling_step) {
    batch->offset[CG_COUPLING][i] = 0.0F;
  }
  // The allpass's exact coefficient is not needed until the glide ends.
  set_target(string, loop, (CgTuning){cg_loop_whole(loop), 0.0F});
  batch->approach[i] = (float)(1.0 - 1.0 / glide_frames(string, frames));
  batch->remaining[i] = 1.0F;
  cg_string_summarise(string);
}

void cg_string_steer_one(CgString string, CgCoefficient which, float value, double frames)
{
  if (value == string.batch->target[which][string.lane]) {
    return;
  }
  CgLoop loop = {.allpasses = cg_string_allpasses(string)};
  for (size_t k = 0; k < CG_COEFFICIENT_COUNT; ++k) {
    loop.value[k] = k == which ? value : string.batch->target[k][string.lane];
  }
  cg_string_steer(string, &loop, frames);
}

// A section whose coefficient is 0 is one sample of delay, so adding them changes nothing. Taking
// working ones away is a jump, which only a bend of several octaves calls for.
void cg_string_set_sections(CgString string, size_t sections)
{
  CgStringBatch* batch = string.batch;
  const size_t i = string.lane;
  if (sections == (size_t)batch->section_count[i]) {
    return;
  }
  CgLoop loop = cg_string_loop(string);
  for (size_t k = loop.allpasses.sections; k-- > 0;) {
    *batch->head[i]++ = batch->memory[CG_SECTION + k][i];
    batch->memory[CG_SECTION + k][i] = 0.0F;
  }
  for (size_t k = 0; k < sections; ++k) {
    batch->memory[CG_SECTION + k][i] = *--batch->head[i];
  }
  batch->rewritten[i] = sections;
  const CgCoefficient ages[] = {CG_DELAY,     CG_PICKUP_NEAR, CG_PICKUP_FAR, CG_TOUCH_NEAR,
                                CG_TOUCH_FAR, CG_PLAY_NEAR,   CG_PLAY_FAR};
  for (size_t k = 0; k < sizeof ages / sizeof *ages; ++k) {
    const float age = loop.value[ages[k]];
    loop.value[ages[k]] =
        fmaxf(age + (float)loop.allpasses.sections - (float)sections, fminf(age, 2.1F));
  }
  loop.allpasses.sections = sections;
  loop.value[CG_DISPERSION] = 0.0F;
  set_target(string, &loop, cg_loop_tuning(&loop));
  end_glide(string);
  cg_string_summarise(string);
}

void cg_string_drop_biquads(CgString string)
{
  for (size_t k = 0; k < (size_t)2 * CG_MAX_BIQUADS; ++k) {
    string.batch->target[CG_BIQUAD + k][string.lane] = 0.0F;
    string.batch->offset[CG_BIQUAD + k][string.lane] = 0.0F;
    string.batch->memory[CG_BIQUAD_STATE + k][string.lane] = 0.0F;
  }
  string.batch->biquad_count[string.lane] = 0;
}

void cg_string_fade_in(CgString string, double frames)
{
  string.batch->hush[string.lane] = 1.0F;
  string.batch->hush_fade[string.lane] = (float)exp(-1.0 / frames);
}

void cg_string_seed_hair(CgString string, uint32_t seed)
{
  string.batch->hair[string.lane] = seed | 1U;
}

void cg_string_hit(CgString string, CgHammer hammer)
{
  CgHammers* hammers = &string.batch->hammers;
  hammers->speed[string.lane] = hammer.speed;
  hammers->squeeze[string.lane] = 0.0F;
  hammers->lightness[string.lane] = hammer.lightness;
  hammers->hardness[string.lane] = hammer.hardness;
  hammers->frames_left[string.lane] = hammer.frames;
  cg_string_summarise(string);
}

void cg_string_damp(CgString string, double nepers)
{
  // When the damper lifts, its gain moves into the line, so that new input is not attenuated.
  if (nepers <= 0.0 && string.batch->envelope[string.lane] != 1.0F) {
    cg_string_scale(string, 1.0F);
  }
  string.batch->fade[string.lane] = nepers > 0.0 ? (float)exp(-nepers) : 1.0F;
  cg_set_bit(&string.batch->damped, string.lane, nepers > 0.0);
}

void cg_string_scale(CgString string, float gain)
{
  CgStringBatch* batch = string.batch;
  const size_t i = string.lane;
  const float total = gain * batch->envelope[i];
  const size_t live = cg_string_live_length(string);
  float* samples = batch->head[i] - live;
  for (size_t n = 0; n < live; ++n) {
    samples[n] *= total;
  }
  for (size_t k = 0; k < CG_MEMORY_COUNT; ++k) {
    batch->memory[k][i] *= k == CG_BOOST ? 1.0F : total;
  }
  batch->envelope[i] = 1.0F;
  batch->heard[i] *= gain;
}

bool cg_string_is_left_alone(CgString string)
{
  const CgStringBatch* batch = string.batch;
  const size_t i = string.lane;
  return !((batch->gliding | batch->coupled) >> i & 1U) && batch->target[CG_DRIVE][i] == 0.0F &&
         batch->target[CG_GRIP][i] == 0.0F && batch->hammers.frames_left[i] <= 0.0F;
}

void cg_string_rest(CgString string)
{
  cg_set_bit(&string.batch->resting, string.lane, true);
}

CgStereo cg_string_output(CgString string)
{
  const float heard = string.batch->heard[string.lane];
  return (CgStereo){heard * cg_string_value(string, CG_LEFT),
                    heard * cg_string_value(string, CG_RIGHT)};
}

double cg_string_rough_rms(CgString string)
{
  enum { LOOKS = 37 };
  const float* newest = string.batch->head[string.lane] - 1;
  const size_t live = cg_string_live_length(string);
  float energy = 0.0F;
  for (size_t i = 0; i < LOOKS; ++i) {
    const float sample = *(newest - i * live / LOOKS);
    energy += sample * sample;
  }
  return string.batch->envelope[string.lane] * sqrtf(energy / LOOKS);
}

bool cg_string_is_below(CgString string, float swing)
{
  const float envelope = string.batch->envelope[string.lane];
  const float* newest = string.batch->head[string.lane] - 1;
  const ptrdiff_t live = (ptrdiff_t)cg_string_live_length(string);
  if (string.batch->hammers.frames_left[string.lane] > 0.0F && envelope > swing) {
    return false;
  }
  // A coarse pass comes first, since it nearly always finds that a ringing string is above the
  // limit.
  for (ptrdiff_t stride = live / 7; stride > 0; stride = stride > 1 ? 1 : 0) {
    for (ptrdiff_t age = stride; age < live; age += stride) {
      if (fabsf(newest[-age] - *newest) * envelope > swing) {
        return false;
      }
    }
  }
  return true;
}

static void settle(CgString string)
{
  CgStringBatch* batch = string.batch;
  const size_t i = string.lane;
  const float remaining = batch->remaining[i];
  if (remaining < settled_share && fabsf(batch->offset[CG_DELAY][i]) * remaining < settled_delay &&
      fabsf(batch->memory[CG_DC_ERROR][i]) < settled_dc * batch->target[CG_PERIOD][i]) {
    end_glide(string);
    const CgLoop loop = cg_string_loop(string);
    batch->tuning[i] = cg_loop_tuning(&loop).coefficient;
    batch->memory[CG_DC_ERROR][i] = 0.0F;
    batch->memory[CG_BOOST][i] = 0.0F;
    batch->memory[CG_LINE_OUT][i] = batch->head[i][-1 - batch->whole[i]];
    cg_string_summarise(string);
  } else if (remaining > 0.0F && remaining < least_remaining) {
    batch->remaining[i] = least_remaining;
  }
}

void cg_batch_tidy(CgStringBatch* batch)
{
  for (unsigned lanes = batch->sounding; lanes; lanes &= lanes - 1) {
    const CgString string = {batch, cg_lowest_lane(lanes)};
    if (batch->gliding >> string.lane & 1U) {
      settle(string);
    }
    if (batch->touched >> string.lane & 1U && !cg_string_is_touched(string)) {
      cg_string_summarise(string); // The hammer has left
    }
    batch->hush[string.lane] =
        batch->hush[string.lane] > settled_hush ? batch->hush[string.lane] : 0.0F;
    cg_string_slide_back(string);
  }
}
