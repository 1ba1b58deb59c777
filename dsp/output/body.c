#include "dsp/output/body.h"

#include "dsp/base/numbers.h"
#include "dsp/output/body_types.h"

#include <math.h>
#include <string.h>

static const float silence = 1e-8F;

// A mode above this share of the rate is left out.
static const double highest_mode = 0.45;

static const double fitted_rate = 48000.0;

static void hush(CgBody* body)
{
  memset(body->modes.real, 0, sizeof body->modes.real);
  memset(body->modes.imaginary, 0, sizeof body->modes.imaginary);
  body->ringing = false;
}

// A sampled mode passes half of its gain straight through, and that half shrinks as the rate rises.
// `feedthrough` makes it up to what it is at the rate at which the bodies were fitted.
static void set_type(CgBody* body, size_t type)
{
  CgModes* modes = &body->modes;
  body->feedthrough = 0.0F;
  for (size_t i = 0; i < CG_BODY_MODES; ++i) {
    const CgBodyMode* mode = &cg_body_types[type].modes[i];
    const double omega = 2.0 * CG_PI * mode->frequency / body->rate;
    const double radius = exp(-omega / (2.0 * mode->q));
    const double fitted_radius = exp(-CG_PI * mode->frequency / (fitted_rate * mode->q));
    const double fitted_gain = 2.0 * (1.0 - fitted_radius) * mode->gain;
    modes->cosine[i] = (float)(radius * cos(omega));
    modes->sine[i] = (float)(radius * sin(omega));
    modes->gain[i] = mode->frequency < highest_mode * body->rate
                         ? (float)(fitted_gain * (fitted_rate / body->rate))
                         : 0.0F;
    body->feedthrough += ((float)fitted_gain - modes->gain[i]) / 2;
  }
  body->type = type;
  hush(body);
}

void cg_body_reset(CgBody* body, const CgSettings* settings, double rate)
{
  const size_t type = (size_t)settings->value[CG_BODY_TYPE];
  if (body->rate != rate || body->type != type) {
    body->rate = rate;
    body->amount = cg_smoother_at_rest(rate);
    set_type(body, type);
  }
  hush(body);
  cg_smoother_aim(&body->amount, settings->value[CG_BODY], true);
  body->in_use = body->amount.target > 0.0F;
}

void cg_body_follow(CgBody* body, const CgSettings* settings)
{
  const size_t type = (size_t)settings->value[CG_BODY_TYPE];
  if (!body->in_use && type != body->type) {
    set_type(body, type);
  }
  cg_smoother_aim(&body->amount, type == body->type ? settings->value[CG_BODY] : 0.0F, false);
  body->in_use |= body->amount.target > 0.0F;
}

static bool has_died(const CgModes* modes)
{
  float sum = 0.0F;
  for (size_t i = 0; i < CG_BODY_MODES; ++i) {
    sum += fabsf(modes->gain[i]) * (fabsf(modes->real[i]) + fabsf(modes->imaginary[i]));
  }
  return sum < silence;
}

void cg_body_tick(CgBody* body, const CgSettings* settings)
{
  if (body->in_use && body->amount.target == 0.0F && body->amount.offset == 0.0F) {
    body->in_use = false;
    hush(body);
    cg_body_follow(body, settings);
  }
  if (body->ringing && has_died(&body->modes)) {
    hush(body);
  }
}

void cg_body_play(CgBody* body, const CgKernel* kernel, CgMix* mix, float* restrict left,
                  float* restrict right, size_t frames)
{
  if (!body->in_use) {
    return;
  }
  alignas(CG_WIDEST_VECTOR) float sound[CG_TICK];
  float amount[CG_TICK];
  for (size_t i = 0; i < frames; ++i) {
    sound[i] = (left[i] + right[i]) / 2;
  }
  kernel->resonate(&body->modes, mix, sound, frames);
  cg_smoother_fill(&body->amount, amount, frames);
  const float withheld = 1.0F - cg_body_types[body->type].direct;
  for (size_t i = 0; i < frames; ++i) {
    const float answer = sound[i] + body->feedthrough * ((left[i] + right[i]) / 2);
    left[i] += amount[i] * (answer - withheld * left[i]);
    right[i] += amount[i] * (answer - withheld * right[i]);
  }
  body->ringing = true;
}
