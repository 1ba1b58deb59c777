// A sound begins where much of the spectrum rises above all that it has lately been, and stays
// there. Beats, tremolo and vibrato only come back to where they were, and a click does not stay.
// The waveform then gives the exact place.
#include "learn/listen/onsets.h"

#include "dsp/base/numbers.h"
#include "learn/listen/note.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
  MILLISECOND = LEARN_RATE / 1000,
  HOP = 10 * MILLISECOND,
  FRAME = 2048,
  BINS = 300, // To 7 kHz: above that is mostly hiss

  // In hops.
  RISE = 4,     // From the last frame of the past to the one that is judged
  MEMORY = 20,  // The length of that past
  STAY = 6,     // From the frame that is judged to one that a click has left
  CLOSEST = 12, // Rises nearer than this belong to one attack
  KEPT = MEMORY + RISE + STAY,

  // In milliseconds.
  SEARCH = 400,
  SMOOTHING = 20,
  GAP = 10, // A quiet stretch this long parts a note from what came before
  BACKGROUND = 40,
  LONGEST_PERIOD = 40,
};

// Shares of a frame's amplitude.
static const double new_at_onset = 0.2;
static const double new_afterwards = 0.1;

static const double faintest_sound = 0.005; // Of the loudest: -46 dB
static const double onset_level = 0.02;     // Of the attack's peak

typedef struct {
  float frames[KEPT][BINS]; // A ring
  float amplitudes[FRAME / 2];
  float padded[FRAME];
} History;

typedef struct {
  float novelty; // The share that is new
  float gain;    // The amplitude that is new
} Rise;

size_t learn_most_starts(size_t count)
{
  return count / HOP / CLOSEST + 2;
}

// Frame `hop` ends at sample (hop + 1) HOP.
static void add_frame(History* history, LearnSpectrum* spectrum, const float* audio, size_t count,
                      size_t hop)
{
  const size_t end = (hop + 1) * HOP;
  for (size_t n = 0; n < FRAME; ++n) {
    history->padded[n] =
        end + n >= FRAME && end + n - FRAME < count ? audio[end + n - FRAME] : 0.0F;
  }
  learn_spectrum(spectrum, history->padded, FRAME, FRAME / 2, FRAME, history->amplitudes);
  memcpy(history->frames[hop % KEPT], history->amplitudes, sizeof history->frames[0]);
}

// The most that each bin has lately held, widened by as much as a vibrato moves it.
static void recall(const History* history, size_t newest, float* ceiling)
{
  float most[BINS] = {0.0F};
  for (size_t age = 1; age <= MEMORY; ++age) {
    const float* frame = history->frames[(newest + age) % KEPT];
    for (size_t i = 0; i < BINS; ++i) {
      most[i] = frame[i] > most[i] ? frame[i] : most[i];
    }
  }
  for (size_t i = 0; i < BINS; ++i) {
    const size_t reach = (i + 25) / 50;
    ceiling[i] = 0.0F;
    for (size_t j = i - reach; j <= i + reach && j < BINS; ++j) {
      ceiling[i] = most[j] > ceiling[i] ? most[j] : ceiling[i];
    }
  }
}

// Where the spectrum was already heading, as it is when a beat climbs out of its null.
static void add_trend(const History* history, size_t newest, float* ceiling)
{
  const float* last = history->frames[(newest + MEMORY) % KEPT];
  const float* earlier = history->frames[(newest + MEMORY - RISE) % KEPT];
  for (size_t i = 0; i < BINS; ++i) {
    const float trend = 2.0F * last[i] - earlier[i];
    ceiling[i] = trend > ceiling[i] ? trend : ceiling[i];
  }
}

static Rise rise_over(const float* frame, const float* ceiling)
{
  float gain = 0.0F;
  float total = 1e-20F;
  for (size_t i = 1; i < BINS; ++i) {
    gain += frame[i] > ceiling[i] ? frame[i] - ceiling[i] : 0.0F;
    total += frame[i];
  }
  return (Rise){gain / total, gain};
}

static void measure_rises(History* history, LearnSpectrum* spectrum, const float* audio,
                          size_t count, Rise* rises)
{
  for (size_t hop = 0; hop < count / HOP; ++hop) { // Hops with no onset stay at 0
    add_frame(history, spectrum, audio, count, hop);
    if (hop >= STAY) {
      float ceiling[BINS];
      recall(history, hop, ceiling);
      const float* judged = history->frames[(hop - STAY) % KEPT];
      const Rise now = rise_over(judged, ceiling);
      const Rise later = rise_over(history->frames[hop % KEPT], ceiling);
      add_trend(history, hop, ceiling);
      if (rise_over(judged, ceiling).novelty > new_at_onset && later.novelty > new_afterwards &&
          later.gain > 0.02F * now.gain) {
        rises[hop - STAY] = (Rise){now.novelty, sqrtf(now.gain * later.gain)};
      }
    }
  }
}

// The waveform, or its slope, in which a fresh attack stands out from a note that still rings.
static double size_at(const float* audio, size_t n, bool slope)
{
  return fabsf(slope ? audio[n] - audio[n ? n - 1 : 0] : audio[n]);
}

static double peak_of(const float* audio, size_t from, size_t to, bool slope)
{
  double peak = 0.0;
  for (size_t n = from; n < to; ++n) {
    peak = cg_max(peak, size_at(audio, n, slope));
  }
  return peak;
}

// Where the mean size first gets half way from the background's to its greatest. A click is too
// short to count.
static size_t body_of_attack(const float* audio, size_t from, size_t to, bool slope)
{
  double means[SEARCH] = {0.0};
  const size_t count = cg_fewer((to - from) / MILLISECOND, SEARCH);
  for (size_t n = 0; n < count * MILLISECOND; ++n) {
    means[n / MILLISECOND] += sqrt(size_at(audio, from + n, slope));
  }
  double least = INFINITY;
  double most = 0.0;
  size_t top = 0;
  for (size_t i = 0; i + SMOOTHING <= count; ++i) {
    for (size_t j = 1; j < SMOOTHING; ++j) {
      means[i] += means[i + j];
    }
    if (means[i] > most) {
      most = means[i];
      top = i;
    }
  }
  for (size_t i = 0; i <= top; ++i) {
    least = cg_min(least, means[i]);
  }
  size_t body = 0;
  while (body < top && means[body] < 0.3 * least + 0.7 * most) {
    ++body;
  }
  return cg_fewer(from + (body + SMOOTHING / 2) * MILLISECOND, to);
}

// The level before `from`, by the quieter of two stretches, since one may hold a click.
static double background_of(const float* audio, size_t from, bool slope)
{
  const size_t span = cg_fewer(from / 2, BACKGROUND * MILLISECOND / 2);
  return cg_min(peak_of(audio, from - 2 * span, from - span, slope),
                peak_of(audio, from - span, from, slope));
}

// The attack lies between `from` and `to`, and no earlier than `earliest`.
static size_t exact_start(const float* audio, size_t earliest, size_t from, size_t to)
{
  // The first sound's search starts with the file, so its background is inside the search.
  const size_t rough = body_of_attack(audio, from, to, false);
  const size_t lead = SMOOTHING * 3 / 2 * MILLISECOND;
  const size_t quiet = from == 0 && rough > lead ? rough - lead : from;
  const double raw =
      background_of(audio, quiet, false) / cg_max(peak_of(audio, from, to, false), 1e-20);
  const double sloped =
      background_of(audio, quiet, true) / cg_max(peak_of(audio, from, to, true), 1e-20);
  const bool slope = from > 0 && raw > onset_level && sloped < raw;

  const size_t body = slope ? body_of_attack(audio, from, to, true) : rough;
  size_t onset = body - cg_fewer(body - from, GAP * MILLISECOND / 2);
  const double peak = peak_of(audio, onset, to, slope);
  const double threshold =
      cg_clamp(1.5 * background_of(audio, quiet, slope), onset_level * peak, 0.7 * peak);
  while (onset + 1 < to && size_at(audio, onset, slope) <= threshold) {
    ++onset;
  }
  // Over an earlier note, a low one may show only once in each period.
  const bool masked = from > 0 && threshold > 0.3 * peak;
  const size_t gap = (masked ? LONGEST_PERIOD : GAP) * (size_t)MILLISECOND;
  for (size_t n = onset; n-- > (masked && from > earliest ? from : earliest) && onset - n < gap;) {
    onset = size_at(audio, n, slope) > threshold ? n : onset;
  }
  return onset > earliest + LEARN_LEAD ? onset - LEARN_LEAD : earliest;
}

// Whether the file was cut to LEARN_LEAD before its note, by someone who may have heard the note
// begin more softly than we do.
static bool is_trimmed(const float* audio, size_t start)
{
  const size_t lead = LEARN_LEAD;
  return start < lead ||
         (start < SEARCH * MILLISECOND / 4 &&
          learn_rms(audio + lead, lead) > 2.0 * learn_rms(audio, lead / 2) &&
          learn_rms(audio + start / 2, start / 2 + lead) > 0.5 * learn_rms(audio + lead, lead));
}

// The last hop of the attack that begins at `first`, and its strongest.
static size_t end_of_attack(const Rise* rises, size_t hops, size_t first, size_t* strongest)
{
  size_t last = first;
  *strongest = first;
  for (size_t hop = first; hop < hops && hop < last + CLOSEST; ++hop) {
    last = rises[hop].novelty > 0.0F ? hop : last;
    *strongest = rises[hop].gain > rises[*strongest].gain ? hop : *strongest;
  }
  return last;
}

static size_t pick_starts(const float* audio, size_t count, Rise* rises, size_t* starts)
{
  const size_t hops = count / HOP;
  double greatest = 0.0;
  for (size_t hop = 0; hop < hops; ++hop) {
    greatest = cg_max(greatest, rises[hop].gain);
  }
  size_t found = 0;
  size_t earliest = 0;
  for (size_t hop = 0; hop < hops; ++hop) {
    if (rises[hop].gain <= faintest_sound * greatest) {
      continue;
    }
    size_t strongest = 0;
    const size_t last = end_of_attack(rises, hops, hop, &strongest);
    const size_t from = (hop - cg_fewer(hop, RISE)) * HOP;
    const size_t to = cg_fewer((strongest + RISE) * HOP, count);
    const size_t start = exact_start(audio, earliest, from, to);
    starts[found++] = earliest == 0 && is_trimmed(audio, start) ? 0 : start;
    earliest = cg_fewer(start + HOP, to);
    hop = last + CLOSEST - 1;
  }
  if (found == 0) {
    starts[found++] = 0;
  }
  return found;
}

size_t learn_find_starts(LearnSpectrum* spectrum, const float* audio, size_t count, size_t* starts)
{
  History* history = calloc(1, sizeof *history);
  Rise* rises = calloc(count / HOP + 1, sizeof *rises);
  size_t found = 0;
  if (history && rises) {
    measure_rises(history, spectrum, audio, count, rises);
    found = pick_starts(audio, count, rises, starts);
  }
  free(rises);
  free(history);
  return found;
}

size_t learn_start_of_first_pulse(const float* audio, size_t start, size_t period)
{
  const size_t reach = cg_fewer(start, period * 5 / 4);
  const size_t from = start - reach;
  const size_t before = cg_fewer(from, period);
  const double level = learn_rms(audio + from, reach);
  if (period < GAP * MILLISECOND || level < 0.25 * learn_rms(audio + start, period) ||
      learn_rms(audio + from - before, before) > 0.1 * level) {
    return start;
  }
  const double threshold = cg_max(onset_level * peak_of(audio, from, start + period, false),
                                  1.5 * peak_of(audio, from - before, from, false));
  size_t onset = from;
  while (onset < start && size_at(audio, onset, false) <= threshold) {
    ++onset;
  }
  return onset < 2 * (size_t)LEARN_LEAD ? 0 : onset - LEARN_LEAD;
}
