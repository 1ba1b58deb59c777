#include "learn/fit/target.h"

#include "dsp/base/numbers.h"

#include <math.h>

static const double faintest_peak = 1e-20;

// The end of a recording may have been cut or faded: this many seconds, or this share if less.
static const double ragged_end = 0.1;
static const double ragged_share = 0.25;

// A note fades if its end has less than this share of its greatest power.
static const float faded = 0.1F;

// Background is no louder than this, and keeps this much of its power through the last few
// intervals, which must last long enough to tell it from a slow partial.
enum { STEADY_INTERVALS = 3, LEAST_SPANS_FOR_BACKGROUND = 9 };
static const float loudest_background = 1e-2F;
static const float steady = 0.7F;

static float span_power(const LearnTarget* target, size_t span)
{
  float power = 0.0F;
  for (size_t band = 0; band < LEARN_BANDS; ++band) {
    power += target->picture.power[band][span];
  }
  return power;
}

static float loudest_power(const LearnTarget* target)
{
  float loudest = target->envelopes.partials[0].power[0]; // It may lie below the lowest band
  for (size_t span = 0; span < target->span_count; ++span) {
    loudest = fmaxf(loudest, span_power(target, span));
  }
  return loudest;
}

// The level on which an envelope ends, or 0 if it is still falling.
static float steady_level(const float* power, size_t count)
{
  float least = INFINITY;
  float most = 0.0F;
  for (size_t i = count - STEADY_INTERVALS; i < count; ++i) {
    least = fminf(least, power[i]);
    most = fmaxf(most, power[i]);
  }
  return least > steady * most && most < loudest_background ? least : 0.0F;
}

static void find_background(LearnTarget* target)
{
  const LearnEnvelopes* envelopes = &target->envelopes;
  const size_t looks = envelopes->look_count;
  for (size_t band = 0; band < LEARN_BANDS; ++band) {
    const float* row = target->picture.power[band];
    target->gap_background[band] = steady_level(envelopes->between[band], looks);
    target->band_background[band] =
        fmaxf(steady_level(row, target->span_count),
              fminf(target->gap_background[band], row[target->span_count - 1]));
  }
  for (size_t k = 0; k < envelopes->partial_count; ++k) {
    target->partial_background[k] = steady_level(envelopes->partials[k].power, looks);
  }
}

const char* learn_target_of(const LearnNote* note, LearnTarget* target)
{
  const double seconds = (double)note->count / LEARN_RATE;
  *target = (LearnTarget){
      .span_count = learn_spans_until(seconds - cg_min(ragged_end, ragged_share * seconds))};
  if (!learn_picture_of(note->samples, note->count, &target->picture)) {
    return "out of memory";
  }
  target->peak = learn_picture_peak(&target->picture, target->span_count);
  if (!(target->peak > faintest_peak && isfinite(target->peak))) {
    return "the note is silent, or too loud to measure";
  }
  for (size_t band = 0; band < LEARN_BANDS; ++band) {
    for (size_t span = 0; span < LEARN_SPANS; ++span) {
      target->picture.power[band][span] /= (float)target->peak;
    }
  }
  if (!learn_envelopes_of(note, 1.0 / target->peak, &target->envelopes)) {
    return "out of memory";
  }
  target->loudest = loudest_power(target);
  target->fades = span_power(target, target->span_count - 1) < faded * target->loudest;
  if (target->fades && target->span_count >= LEAST_SPANS_FOR_BACKGROUND) {
    find_background(target);
  }
  return NULL;
}
