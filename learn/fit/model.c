#include "learn/fit/model.h"

#include "dsp/base/numbers.h"
#include "dsp/design/knock_bands.h"

#include <math.h>
#include <string.h>

// The step of a finite difference, in a logarithm.
static const float nudge = 0.05F;

// The logarithm of a power that is far below anything heard.
static const float gone = -30.0F;

static const double radians_per_cent = 2.0 * CG_PI * 5.776e-4;

static void share_knock(LearnModel* model)
{
  enum { STEPS = 8 };
  for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
    const CgBiquad filter = cg_knock_band(band, LEARN_RATE);
    const double whole = cg_knock_band_power(filter) * LEARN_RATE / 2;
    for (int step = -STEPS; step < LEARN_BANDS * STEPS; ++step) {
      const double from = learn_band_frequency((double)step / STEPS);
      const double to = learn_band_frequency((step + 1.0) / STEPS);
      const double passed = cg_knock_band_response(filter, CG_PI * (from + to) / LEARN_RATE);
      const LearnBandPair pair = learn_bands_of((from + to) / 2);
      for (size_t side = 0; side < 2; ++side) {
        model->knock_share[band][pair.band + side] +=
            (float)(pair.share[side] * passed * (to - from) / whole);
      }
    }
  }
}

void learn_model_init(LearnModel* model, const LearnPlan* plan, const LearnTarget* target)
{
  memset(model, 0, sizeof *model);
  model->plan = *plan;
  for (size_t span = 0; span < target->span_count; ++span) {
    const double* edges = learn_span_edges + span;
    model->intervals[model->interval_count++] =
        (LearnInterval){(float)edges[0], (float)(edges[1] - edges[0])};
  }
  for (size_t look = 0; look < target->envelopes.look_count; ++look) {
    model->intervals[model->interval_count++] = target->envelopes.looks[look];
  }
  share_knock(model);
}

static float log_loss(CgLoopMode mode)
{
  return logf((float)cg_max(mode.decay * LEARN_RATE, 1e-3));
}

static void design_string(LearnModel* model, size_t s)
{
  CgLoopMode modes[CG_ZONE_MODES];
  const size_t count = learn_draft_modes(model->designed[s], &model->plan, INFINITY, modes);
  for (size_t k = 0; k < count; ++k) {
    LearnMode* mode = &model->modes[k];
    const double hz = modes[k].omega * LEARN_RATE / (2.0 * CG_PI);
    mode->loss[s] = log_loss(modes[k]);
    if (s == LEARN_SLOW) {
      mode->frequency = hz;
      mode->bands = learn_bands_of(hz);
    } else {
      mode->beat = (float)(2.0 * CG_PI * (hz - mode->frequency));
    }
  }
  for (size_t trait = 0; trait < LEARN_TRAITS; ++trait) {
    float nudged[LEARN_TRAITS];
    memcpy(nudged, model->designed[s], sizeof nudged);
    nudged[trait] -= nudge;
    learn_draft_modes(nudged, &model->plan, INFINITY, modes);
    for (size_t k = 0; k < count; ++k) {
      model->modes[k].slope[s][trait] = (model->modes[k].loss[s] - log_loss(modes[k])) / nudge;
    }
  }
}

void learn_model_design(LearnModel* model, const LearnDraft* draft)
{
  memcpy(model->designed, draft->traits, sizeof model->designed);
  design_string(model, LEARN_SLOW);
  design_string(model, LEARN_FAST);
}

// A decaying power's mean over an interval, and about when in it the power is centred.
typedef struct {
  float power;
  float time;
} Decay;

static Decay decay_over(LearnInterval interval, float level, float loss)
{
  const float start = level - 2.0F * loss * interval.start;
  if (start < gone) {
    return (Decay){0.0F, interval.start};
  }
  // x over 1 - exp(-x), to within 1%.
  const float x = 2.0F * loss * interval.length;
  const float fall = x + 1.0F / (1.0F + x * (0.5F + x * (1.0F / 6 + x * (1.0F / 24 + x / 60))));
  return (Decay){expf(start) / fall,
                 interval.start + interval.length * (6.0F + x) / (12.0F + x * (4.0F + x))};
}

static float fade_in_over(LearnInterval interval, float attack)
{
  enum { STEPS = 8 };
  float sum = 0.0F;
  for (int step = 0; step < STEPS; ++step) {
    const float time = interval.start + interval.length * ((float)step + 0.5F) / STEPS;
    const float root = 1.0F - expf(fmaxf(-time / attack, gone));
    sum += root * root * root * root;
  }
  return sum / STEPS;
}

static LearnTerm mode_term(LearnInterval interval, const float* level, const float* loss,
                           float beat)
{
  const Decay slow = decay_over(interval, level[LEARN_SLOW], loss[LEARN_SLOW]);
  const Decay fast = decay_over(interval, level[LEARN_FAST], loss[LEARN_FAST]);
  const float time = (slow.time + fast.time) / 2;
  const float turn = beat * interval.length;
  const float both =
      sqrtf(slow.power * fast.power) / (1.0F + turn * turn / 20); // Beats average out
  const float cross = both > 0.0F ? -both * sinf(beat * time) : 0.0F;
  const float by_beat = both > 0.0F ? -2.0F * both * time * cosf(beat * time) : 0.0F;
  return (LearnTerm){slow.power + fast.power + 2.0F * cross,
                     {slow.power + cross, fast.power + cross},
                     {-2.0F * loss[LEARN_SLOW] * slow.time * (slow.power + cross),
                      -2.0F * loss[LEARN_FAST] * fast.time * (fast.power + cross)},
                     by_beat};
}

static void predict_mode(LearnModel* model, const LearnDraft* draft, size_t k)
{
  const LearnMode* mode = &model->modes[k];
  float level[LEARN_STRINGS];
  float loss[LEARN_STRINGS];
  for (size_t s = 0; s < LEARN_STRINGS; ++s) {
    float logarithm = mode->loss[s];
    for (size_t trait = 0; trait < LEARN_TRAITS; ++trait) {
      logarithm += mode->slope[s][trait] * (draft->traits[s][trait] - model->designed[s][trait]);
    }
    level[s] = s < model->plan.string_count ? draft->level[s][k] : -INFINITY;
    loss[s] = expf(logarithm);
  }
  const float beat = mode->beat + (float)(radians_per_cent * mode->frequency) * draft->detune;
  for (size_t i = 0; i < model->interval_count; ++i) {
    model->mode_terms[k][i] = mode_term(model->intervals[i], level, loss, beat);
    model->sound.modes[k][i] = model->fade_in[i] * fmaxf(model->mode_terms[k][i].power, 0.0F);
  }
}

static void predict_knock(LearnModel* model, const LearnDraft* draft, size_t source)
{
  const float loss = expf(draft->knock_loss[source]);
  for (size_t i = 0; i < model->interval_count; ++i) {
    const Decay decay = decay_over(model->intervals[i], draft->knock_level[source], loss);
    model->knock_terms[source][i] =
        (LearnTerm){.power = decay.power, .by_loss = {-2.0F * loss * decay.time * decay.power}};
    for (size_t band = 0; band < LEARN_BANDS; ++band) {
      model->sound.knock[band][i] += model->knock_share[source][band] * decay.power;
    }
  }
}

void learn_model_predict(LearnModel* model, const LearnDraft* draft)
{
  for (size_t i = 0; i < model->interval_count; ++i) {
    model->fade_in[i] = fade_in_over(model->intervals[i], expf(draft->attack));
    model->fade_in_by_attack[i] =
        (fade_in_over(model->intervals[i], expf(draft->attack + nudge)) - model->fade_in[i]) /
        nudge;
  }
  for (size_t k = 0; k < model->plan.mode_count; ++k) {
    predict_mode(model, draft, k);
  }
  memset(model->sound.knock, 0, sizeof model->sound.knock);
  for (size_t source = 0; source < CG_KNOCK_BANDS; ++source) {
    predict_knock(model, draft, source);
  }
}

static void pull_back_mode(const LearnModel* model, size_t k, const float* by_power,
                           LearnDraft* gradient)
{
  const LearnMode* mode = &model->modes[k];
  float by_loss[LEARN_STRINGS] = {0};
  float by_beat = 0.0F;
  for (size_t i = 0; i < model->interval_count; ++i) {
    const LearnTerm* term = &model->mode_terms[k][i];
    const float pull = by_power[i] * model->fade_in[i];
    for (size_t s = 0; s < LEARN_STRINGS; ++s) {
      gradient->level[s][k] += pull * term->by_level[s];
      by_loss[s] += pull * term->by_loss[s];
    }
    by_beat += pull * term->by_beat;
    gradient->attack += by_power[i] * term->power * model->fade_in_by_attack[i];
  }
  gradient->detune += by_beat * (float)(radians_per_cent * mode->frequency);
  for (size_t s = 0; s < LEARN_STRINGS; ++s) {
    for (size_t trait = 0; trait < LEARN_TRAITS; ++trait) {
      gradient->traits[s][trait] += by_loss[s] * mode->slope[s][trait];
    }
  }
}

void learn_model_pull_back(const LearnModel* model, const LearnSound* by_sound,
                           LearnDraft* gradient)
{
  for (size_t k = 0; k < model->plan.mode_count; ++k) {
    pull_back_mode(model, k, by_sound->modes[k], gradient);
  }
  for (size_t source = 0; source < CG_KNOCK_BANDS; ++source) {
    for (size_t i = 0; i < model->interval_count; ++i) {
      float pull = 0.0F;
      for (size_t band = 0; band < LEARN_BANDS; ++band) {
        pull += by_sound->knock[band][i] * model->knock_share[source][band];
      }
      gradient->knock_level[source] += pull * model->knock_terms[source][i].power;
      gradient->knock_loss[source] += pull * model->knock_terms[source][i].by_loss[0];
    }
  }
}
