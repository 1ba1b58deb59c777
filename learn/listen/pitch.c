#include "learn/listen/pitch.h"

#include "dsp/base/numbers.h"
#include "learn/listen/series.h"

// In keys. Pianos are tuned wide, by as much as a key at the ends.
static const double lowest_pitch = LEARN_LOWEST_KEY - 1.2;
static const double highest_pitch = LEARN_HIGHEST_KEY + 1.2;
static const double highest_searched = 124.0;
static const double hint_reach = 0.6;

// How much of the best score a series needs, to be taken on a hint's word.
static const double named_share = 0.95;
static const double named_share_of_other_letter = 0.8;
static const double forced_share = 0.7;

static const double highest_weak_fundamental = 150.0; // Hz
static const double least_tone = 16.0;                // dB of prominence

static double frequency_of(double pitch)
{
  return 440.0 * exp2((pitch - 69.0) / 12.0);
}

static LearnSeries series_near(const LearnPeaks* found, int key)
{
  return learn_best_series(found, frequency_of(key - hint_reach), frequency_of(key + hint_reach));
}

// A name is trusted for its letter more than for its octave.
static LearnSeries heed_name(const LearnPeaks* found, LearnSeries heard, int named_key)
{
  LearnSeries named = series_near(found, named_key);
  if (fabs(remainder(learn_pitch_of(heard.frequency) - named_key, 12.0)) < hint_reach) {
    // A series an octave up often scores well, on the even partials alone.
    const bool is_lower = named.frequency < 0.75 * heard.frequency;
    return is_lower && named.score > named_share * heard.score ? named : heard;
  }
  for (int key = named_key - 12; key <= named_key + 12; key += 24) {
    const LearnSeries other = series_near(found, key);
    named = other.score > named.score ? other : named;
  }
  return named.score > named_share_of_other_letter * heard.score ? named : heard;
}

// A small body radiates little of a low note's first partials, and one even partial may then
// outweigh the rest. Odd ones between those of the series give the true octave away.
static LearnSeries lowest_octave(const LearnPeaks* found, LearnSeries series)
{
  const double half = series.frequency / 2.0;
  if (half < frequency_of(lowest_pitch) || half > highest_weak_fundamental) {
    return series;
  }
  const LearnSeries lower = learn_best_series(found, 0.98 * half, 1.02 * half);
  double weights[2] = {0.0, 0.0};
  size_t odd_count = 0;
  for (size_t k = 1; k <= 10; ++k) {
    if (lower.partials[k]) {
      weights[k % 2] += lower.partials[k]->weight;
      odd_count += k % 2;
    }
  }
  return odd_count >= 2 && weights[1] > 0.2 * weights[0] ? lower : series;
}

static double amplitude_of(const LearnSeries* series, size_t number)
{
  return series->partials[number] ? series->partials[number]->amplitude : 0.0;
}

static double power_of(const LearnSeries* series)
{
  double power = 0.0;
  for (size_t k = 1; k <= LEARN_SERIES_PARTIALS; ++k) {
    power += amplitude_of(series, k) * amplitude_of(series, k);
  }
  return power;
}

// A noise over a note that still rings has none of its own.
static bool has_tone(const LearnSeries* series)
{
  double fresh = 0.0;
  double stale = 0.0;
  for (size_t k = 1; k <= LEARN_SERIES_PARTIALS; ++k) {
    const LearnPeak* peak = series->partials[k];
    if (peak && peak->prominence > least_tone) {
      *(peak->rang_before ? &stale : &fresh) += peak->weight;
    }
  }
  return fresh > 0.5 * stale;
}

// The notes of a consonant chord are partials 2 to 6 of a root that nobody played. Its series has
// their multiples, and nothing at 1 or at the higher primes.
static bool is_root_of_chord(const LearnSeries* series)
{
  static const size_t primes[] = {1, 11, 13, 17, 19};
  static const size_t multiples[] = {8, 9, 10, 12, 15};
  double unshared = 0.0;
  double shared = 0.0;
  size_t count = 0;
  for (size_t i = 0; i < sizeof primes / sizeof primes[0]; ++i) {
    unshared += amplitude_of(series, primes[i]);
    shared += amplitude_of(series, multiples[i]);
    count += amplitude_of(series, multiples[i]) > 0.01;
  }
  // A seventh chord holds partial 7, but lies above 3.
  if (amplitude_of(series, 2) + amplitude_of(series, 3) > 0.02) {
    unshared += amplitude_of(series, 7);
  }
  return count >= 3 && unshared < 0.08 * shared;
}

// Whether the peaks that the series leaves make a strong note of their own.
static bool has_second_note(LearnPeaks* found, const LearnSeries* series)
{
  for (size_t k = 1; k <= LEARN_SERIES_PARTIALS; ++k) {
    const double frequency = learn_place_of_partial(series, k);
    for (size_t i = 0; i < found->count; ++i) {
      // A vibrato's side bands go with their partial.
      if (&found->peaks[i] == series->partials[k] ||
          fabs(found->peaks[i].frequency - frequency) <
              cg_min(0.04 * frequency, 0.3 * series->frequency)) {
        found->peaks[i].weight = 0.0;
      }
    }
  }
  const LearnSeries second =
      learn_best_series(found, frequency_of(lowest_pitch), frequency_of(highest_pitch));
  size_t clear = 0;
  for (size_t k = 1; k <= 6; ++k) {
    clear += second.partials[k] && second.partials[k]->prominence > 20.0;
  }
  return clear >= 3 && second.score > 0.25 * series->score &&
         power_of(&second) > 0.1 * power_of(series);
}

const char* learn_hear_pitch(LearnPeaks* found, const LearnHints* hints, int named_key,
                             LearnNote* note)
{
  LearnSeries series =
      learn_best_series(found, frequency_of(lowest_pitch), frequency_of(highest_searched));
  if (!has_tone(&series)) {
    return "it is noise, with no pitch";
  }
  series = lowest_octave(found, series);
  if (hints->key_forced) {
    const LearnSeries forced = series_near(found, (int)hints->key);
    series = forced.score > forced_share * series.score ? forced : series;
  } else if (named_key >= 0) {
    series = heed_name(found, series, named_key);
  }
  note->stiffness_heard = learn_refine_series(found, &series);
  // A treble note's faint upper partials may stray from the law, and must not move its first.
  const double first = amplitude_of(&series, 1);
  const bool is_nearly_pure = first * first > 0.95 * power_of(&series);
  note->frequency =
      is_nearly_pure ? learn_band_of_partial(found, &series, 1).centre : series.frequency;
  note->inharmonicity = series.inharmonicity;
  note->key_forced = hints->key_forced;
  if (hints->key_forced) {
    note->key = hints->key;
    return NULL;
  }

  const double pitch = learn_pitch_of(series.frequency);
  if (pitch > highest_pitch) {
    return "its pitch is above a piano's highest key";
  }
  if (is_root_of_chord(&series) || has_second_note(found, &series)) {
    return "it is a chord, not one note";
  }
  double key = round(pitch);
  if (named_key >= 0 && fabs(remainder(pitch - named_key, 12.0)) < hint_reach) {
    key = round(pitch - remainder(pitch - named_key, 12.0));
  }
  note->key = (unsigned)cg_clamp(key, LEARN_LOWEST_KEY, LEARN_HIGHEST_KEY);
  return NULL;
}
