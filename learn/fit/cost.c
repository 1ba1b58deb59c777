#include "learn/fit/cost.h"

#include "dsp/base/numbers.h"

#include <math.h>
#include <string.h>

// Powers under which a cell, and a partial, count as silent.
static const float cell_floor = 3.16e-6F; // LEARN_RANGE_DB
static const float partial_floor = 3e-7F;

// Nepers of power. A smaller miss costs its square, and a larger one its size.
static const float small_miss = 0.2F;

// Against a cell of the picture: all the partials of one band, a band's gaps, and
// gaps that the knock fills with more than `overfull` times their power.
static const float partial_weight = 0.35F;
static const float gap_weight = 0.05F;
static const float overfill_weight = 0.4F;
static const float overfull = 1.6F;

// A treble partial counts for all the bands up to the next, but no more than this.
static const double most_bands = 1.5;

// A partial stands clear of the noise at this many times its power.
static const float clear_partial = 2.5F;

// What keeps neighbouring zones alike where the recording leaves a choice.
static const float trait_weight = 0.3F;
static const float balance_weight = 0.03F;
static const float usual_balance = 1.0F; // Of the fast string over the slow
static const float knock_loss_weight = 0.8F;
static const float attack_weight = 0.3F;
static const float detune_weight = 0.5F;

// The strings start with no more than this many times the recording's greatest power.
static const float most_burst = 3.0F;
static const float burst_weight = 30.0F;

// No cell's correction is a larger ratio than this.
static const float most_correction = 4.0F;

static void match_modes(LearnCost* cost, const LearnModel* model, double sharpness)
{
  const LearnEnvelopes* envelopes = &cost->target->envelopes;
  const LearnPartial* partials = envelopes->partials;
  float modes_of[LEARN_MOST_PARTIALS] = {0};
  size_t nearest = 0;
  for (size_t k = 0; k < model->plan.mode_count; ++k) {
    const double hz = model->modes[k].frequency;
    while (nearest + 1 < envelopes->partial_count &&
           partials[nearest].frequency + partials[nearest + 1].frequency < 2.0 * hz * sharpness) {
      ++nearest;
    }
    const double bands = learn_band_at(hz + model->plan.frequency) - learn_band_at(hz);
    cost->matches[k] =
        (LearnMatch){nearest, 1.0F, partial_weight * (float)cg_min(bands, most_bands)};
    modes_of[nearest] += 1.0F;
  }
  for (size_t k = 0; k < model->plan.mode_count; ++k) {
    cost->matches[k].share /= modes_of[cost->matches[k].partial];
  }
}

void learn_cost_init(LearnCost* cost, const LearnTarget* target, const LearnModel* model,
                     const LearnDraft* usual, double sharpness)
{
  cost->target = target;
  cost->usual = *usual;
  match_modes(cost, model, sharpness);
  for (size_t band = 0; band < LEARN_BANDS; ++band) {
    for (size_t span = 0; span < LEARN_SPANS; ++span) {
      cost->corrections[band][span] = (LearnCorrection){1.0F, 0.0F, 1.0F};
    }
  }
}

// Adds the cost of a power that is too high or too low, and returns how that changes with the
// power.
static float compare(float power, float wanted, float floor, float over, float under, double* sum)
{
  if (wanted <= floor && power <= floor) {
    return 0.0F;
  }
  const float held = power + 1e-3F * floor;
  const float miss = logf(held / fmaxf(wanted, floor));
  const float weight = miss > 0.0F ? over : under;
  const float size = sqrtf(miss * miss + small_miss * small_miss);
  *sum += weight * (size - small_miss);
  return weight * miss / (size * held);
}

static void picture_of_modes(const LearnModel* model, size_t spans, LearnPicture* picture)
{
  *picture = (LearnPicture){0};
  for (size_t k = 0; k < model->plan.mode_count; ++k) {
    const LearnBandPair pair = model->modes[k].bands;
    for (size_t span = 0; span < spans; ++span) {
      picture->power[pair.band][span] += pair.share[0] * model->sound.modes[k][span];
      picture->power[pair.band + 1][span] += pair.share[1] * model->sound.modes[k][span];
    }
  }
}

static double picture_cost(LearnCost* cost, const LearnModel* model)
{
  const LearnTarget* target = cost->target;
  LearnPicture modes;
  picture_of_modes(model, target->span_count, &modes);
  float by_modes[LEARN_BANDS][LEARN_SPANS];
  double sum = 0.0;
  for (size_t band = 0; band < LEARN_BANDS; ++band) {
    for (size_t span = 0; span < target->span_count; ++span) {
      const LearnCorrection fix = cost->corrections[band][span];
      const float power = fix.strings * modes.power[band][span] + fix.splatter +
                          fix.knock * model->sound.knock[band][span] +
                          target->band_background[band];
      const float pull =
          compare(power, target->picture.power[band][span], cell_floor, 1.0F, 1.0F, &sum);
      by_modes[band][span] = pull * fix.strings;
      cost->by_sound.knock[band][span] = pull * fix.knock;
    }
  }
  for (size_t k = 0; k < model->plan.mode_count; ++k) {
    const LearnBandPair pair = model->modes[k].bands;
    for (size_t span = 0; span < target->span_count; ++span) {
      cost->by_sound.modes[k][span] =
          pair.share[0] * by_modes[pair.band][span] + pair.share[1] * by_modes[pair.band + 1][span];
    }
  }
  return sum;
}

// A partial that is lost in the noise may be as faint as it likes, but not as loud as the noise.
static double partial_cost(LearnCost* cost, const LearnModel* model)
{
  const LearnTarget* target = cost->target;
  double sum = 0.0;
  for (size_t k = 0; k < model->plan.mode_count; ++k) {
    const LearnMatch match = cost->matches[k];
    const LearnPartial* partial = &target->envelopes.partials[match.partial];
    const float background = target->partial_background[match.partial];
    for (size_t look = 0; look < target->envelopes.look_count; ++look) {
      const size_t i = target->span_count + look;
      const float noise = fmaxf(partial->noise[look], background);
      const bool is_clear = partial->power[look] > clear_partial * noise;
      const float wanted = fmaxf(partial->power[look] - noise, partial->power[look] / 4);
      cost->by_sound.modes[k][i] =
          compare(model->sound.modes[k][i], match.share * wanted, partial_floor * match.weight,
                  match.weight, is_clear ? match.weight : 0.0F, &sum);
    }
  }
  return sum;
}

static double gap_cost(LearnCost* cost, const LearnModel* model)
{
  const LearnTarget* target = cost->target;
  const LearnEnvelopes* envelopes = &target->envelopes;
  double sum = 0.0;
  for (size_t band = 0; band < LEARN_BANDS; ++band) {
    const float weight = envelopes->has_gap[band] ? 1.0F : 0.0F;
    for (size_t look = 0; look < envelopes->look_count; ++look) {
      const size_t i = target->span_count + look;
      const float power = model->sound.knock[band][i] + target->gap_background[band];
      const float wanted = envelopes->between[band][look];
      cost->by_sound.knock[band][i] =
          compare(power, wanted, cell_floor, weight * gap_weight, weight * gap_weight, &sum) +
          compare(power, overfull * wanted, cell_floor, weight * overfill_weight, 0.0F, &sum);
    }
  }
  return sum;
}

// A slow attack could hide a loud string that dies at once. A note that is struck again while it
// rings does not fade in, and would then burst out.
static double burst_cost(const LearnTarget* target, const LearnPlan* plan, const LearnDraft* draft,
                         LearnDraft* gradient)
{
  float power = 0.0F;
  for (size_t s = 0; s < plan->string_count; ++s) {
    for (size_t k = 0; k < plan->mode_count; ++k) {
      power += expf(draft->level[s][k]);
    }
  }
  double sum = 0.0;
  const float pull =
      compare(power, most_burst * target->loudest, cell_floor, burst_weight, 0.0F, &sum);
  for (size_t s = 0; s < plan->string_count; ++s) {
    for (size_t k = 0; k < plan->mode_count; ++k) {
      gradient->level[s][k] += pull * expf(draft->level[s][k]);
    }
  }
  return sum;
}

// Springs, which pull where the recording does not.
static void draw_to_usual(const LearnDraft* usual, const LearnDraft* draft, size_t modes,
                          LearnDraft* gradient)
{
  for (size_t s = 0; s < LEARN_STRINGS; ++s) {
    for (size_t trait = 0; trait < LEARN_TRAITS; ++trait) {
      gradient->traits[s][trait] +=
          trait_weight * (draft->traits[s][trait] - usual->traits[s][trait]);
    }
  }
  for (size_t k = 0; k < modes; ++k) {
    const float balance = draft->level[LEARN_FAST][k] - draft->level[LEARN_SLOW][k];
    const float pull = (balance - usual_balance) * balance_weight / (1.0F + (float)k / 10);
    gradient->level[LEARN_FAST][k] += pull;
    gradient->level[LEARN_SLOW][k] -= pull;
  }
  for (size_t band = 1; band < CG_KNOCK_BANDS; ++band) {
    const float pull = knock_loss_weight * (draft->knock_loss[band] - draft->knock_loss[band - 1]);
    gradient->knock_loss[band] += pull;
    gradient->knock_loss[band - 1] -= pull;
  }
  gradient->attack += attack_weight * (draft->attack - usual->attack);
  gradient->detune += detune_weight * draft->detune;
}

double learn_cost_of(LearnCost* cost, LearnModel* model, const LearnDraft* draft,
                     LearnDraft* gradient)
{
  learn_model_predict(model, draft);
  const double misfit =
      picture_cost(cost, model) + partial_cost(cost, model) + gap_cost(cost, model);
  memset(gradient, 0, sizeof *gradient);
  learn_model_pull_back(model, &cost->by_sound, gradient);
  draw_to_usual(&cost->usual, draft, model->plan.mode_count, gradient);
  return misfit + burst_cost(cost->target, &model->plan, draft, gradient);
}

static float correction(float played, float predicted, float most)
{
  const float faint = 1e-3F * cell_floor;
  return fminf((played + faint) / (predicted + faint), most);
}

void learn_cost_correct(LearnCost* cost, const LearnModel* model, const LearnPicture* strings,
                        const LearnPicture* whole, const LearnPicture* knock)
{
  LearnPicture modes;
  picture_of_modes(model, cost->target->span_count, &modes);
  for (size_t band = 0; band < LEARN_BANDS; ++band) {
    for (size_t span = 0; span < cost->target->span_count; ++span) {
      const float played = strings->power[band][span];
      const float noise = knock->power[band][span];
      const float together = correction(whole->power[band][span], played + noise, most_correction);
      const float gain = correction(played, modes.power[band][span], most_correction);
      cost->corrections[band][span] = (LearnCorrection){
          together * gain, together * fmaxf(played - gain * modes.power[band][span], 0.0F),
          together * correction(noise, model->sound.knock[band][span], most_correction)};
    }
  }
}
