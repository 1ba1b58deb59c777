// Each strong peak is tried as each low partial, with each B that a string of that pitch might
// have. A partial counts for less the higher its number, and if the one below it is missing. So a
// series an octave too low, which explains the same peaks, scores less.
#include "learn/listen/series.h"

#include "dsp/base/numbers.h"

#include <math.h>

enum { ANCHORS = 10, ANCHOR_PARTIALS = 12, CLEAR_OF_VIBRATO = 5 };

static const double sure_partial = 13.0;  // dB of prominence
static const double least_vibrato = 2e-3; // RMS, as a ratio
static const double least_inharmonicity = 1e-5;
static const double inharmonicity_step = 1.35;

// Several times a small piano's.
static double most_inharmonicity(double frequency)
{
  return 2e-3 * cg_max(1.0, pow(frequency / 400.0, 1.3));
}

// Between a guitar's and a piano's, except in the top octaves, which few but pianos reach.
static double typical_inharmonicity(double frequency)
{
  return 1e-4 * cg_max(1.0, pow(frequency / 400.0, 2.0));
}

static double partial_ratio(double inharmonicity, size_t number)
{
  const double k = (double)number;
  return k * sqrt((1.0 + inharmonicity * k * k) / (1.0 + inharmonicity));
}

double learn_place_of_partial(const LearnSeries* series, size_t number)
{
  return series->frequency * partial_ratio(series->inharmonicity, number);
}

// Finds the series' partials among the peaks, and scores it.
static void match(const LearnPeaks* found, LearnSeries* series)
{
  series->score = 0.0;
  double below = INFINITY;
  size_t first = 0;
  for (size_t k = 1; k <= LEARN_SERIES_PARTIALS; ++k) {
    const double wanted = learn_place_of_partial(series, k);
    const double reach = cg_min(0.02 * wanted + found->resolution, 0.2 * series->frequency);
    while (first < found->count && found->peaks[first].frequency < wanted - reach) {
      ++first;
    }
    double best = 0.0;
    series->partials[k] = NULL;
    for (size_t i = first; i < found->count && found->peaks[i].frequency < wanted + reach; ++i) {
      const double miss = (found->peaks[i].frequency - wanted) / reach;
      const double worth = found->peaks[i].weight * (1.0 - miss * miss);
      if (worth > best) {
        best = worth;
        series->partials[k] = &found->peaks[i];
      }
    }
    if (best > 0.0) {
      series->score += (0.6 * best + 0.4 * cg_min(best, 2.0 * below)) / sqrt(sqrt((double)k));
    }
    below = best;
  }
}

static void try_anchor(const LearnPeaks* found, double anchor, double lowest, double highest,
                       LearnSeries* best)
{
  for (size_t k = 1; k <= ANCHOR_PARTIALS; ++k) {
    const double most = most_inharmonicity(anchor / (double)k);
    LearnSeries series = {.inharmonicity = least_inharmonicity};
    while (series.inharmonicity < most) {
      series.frequency = anchor / partial_ratio(series.inharmonicity, k);
      if (series.frequency >= lowest && series.frequency <= highest) {
        match(found, &series);
        *best = series.score > best->score ? series : *best;
      }
      series.inharmonicity *= inharmonicity_step;
    }
  }
}

LearnSeries learn_best_series(const LearnPeaks* found, double lowest, double highest)
{
  LearnSeries best = {.score = 0.0};
  for (size_t i = 0; i < found->count; ++i) {
    size_t stronger = 0;
    for (size_t j = 0; j < found->count; ++j) {
      stronger += found->peaks[j].weight > found->peaks[i].weight;
    }
    if (stronger < ANCHORS && found->peaks[i].weight > 0.0) {
      try_anchor(found, found->peaks[i].frequency, lowest, highest, &best);
    }
  }
  return best;
}

LearnBand learn_band_of_partial(const LearnPeaks* found, const LearnSeries* series, size_t number)
{
  const double frequency = series->partials[number]->frequency;
  const double widest_vibrato = 0.06 * frequency;
  return learn_band_of_peak(found, series->partials[number],
                            cg_min(widest_vibrato + found->resolution, 0.3 * series->frequency));
}

// Sums for the weighted line y = a + b x, where x = k^2 and y = (f_k / k)^2, so that B = b / a.
typedef struct {
  double w, x, y, xx, xy, yy;
  size_t count;
} Line;

// Partials further than `slack`, as a ratio, from the series count for little, as do those that a
// vibrato blurs into their neighbours.
static Line sum_partials(const LearnPeaks* found, const LearnSeries* series, double slack)
{
  Line line = {.count = 0};
  for (size_t k = 1; k <= LEARN_SERIES_PARTIALS; ++k) {
    const LearnPeak* peak = series->partials[k];
    if (peak && peak->prominence > sure_partial) {
      const LearnBand band = learn_band_of_partial(found, series, k);
      const double frequency = band.centre;
      const double miss = (frequency / learn_place_of_partial(series, k) - 1.0) / slack;
      const double blur = pow(band.spread / (0.06 * series->frequency + found->resolution), 4.0);
      const double w = peak->weight / (1.0 + miss * miss) / (1.0 + blur * blur);
      const double x = (double)(k * k);
      const double y = frequency * frequency / x;
      line = (Line){line.w + w,          line.x + w * x,      line.y + w * y, line.xx + w * x * x,
                    line.xy + w * x * y, line.yy + w * y * y, line.count + 1};
    }
  }
  return line;
}

static bool fit_line(Line line, LearnSeries* series)
{
  const double x = line.x / line.w;
  const double y = line.y / line.w;
  const double xx = line.xx / line.w - x * x;
  const double xy = line.xy / line.w - x * y;
  const double yy = line.yy / line.w - y * y;

  double inharmonicity = typical_inharmonicity(series->frequency);
  bool heard = false;
  if (line.count >= 2 && xx > 1e-3) {
    const double slope = xy / xx;
    const double measured = slope / (y - slope * x);
    const double least_scatter = 5e-4; // Of y: no real partial obeys the law to half a cent
    const double scatter = cg_max(sqrt(cg_max(yy - slope * xy, 0.0)) / y, least_scatter);
    const double doubt = scatter / sqrt(xx * (double)(line.count - 1));
    heard = doubt < 0.5 * cg_max(measured, inharmonicity);
    if (heard) {
      inharmonicity = cg_clamp(measured, 0.0, most_inharmonicity(series->frequency));
    }
  }
  series->inharmonicity = inharmonicity;
  series->frequency = sqrt(y * (1.0 + inharmonicity) / (1.0 + inharmonicity * x));
  return heard;
}

// A held note with vibrato is bowed, blown or sung, and so harmonic. Its upper partials run into
// one another, and only the lowest tell the pitch. False if the note is of another kind.
static bool fit_vibrato(const LearnPeaks* found, LearnSeries* series)
{
  double weight = 0.0;
  double frequency = 0.0;
  double depth = 0.0;
  for (size_t k = 1; k <= CLEAR_OF_VIBRATO; ++k) {
    if (series->partials[k]) {
      const LearnBand band = learn_band_of_partial(found, series, k);
      const double w = series->partials[k]->weight * series->partials[k]->weight;
      weight += w;
      frequency += w * band.centre / (double)k;
      depth += w * cg_max(band.spread - found->resolution, 0.0) / band.centre;
    }
  }
  if (!found->held || depth <= least_vibrato * weight) {
    return false;
  }
  series->frequency = frequency / weight;
  series->inharmonicity = 0.0;
  match(found, series);
  return true;
}

bool learn_refine_series(const LearnPeaks* found, LearnSeries* series)
{
  if (fit_vibrato(found, series)) {
    return true;
  }
  static const double slacks[] = {0.02, 0.01, 0.004, 0.002, 0.002};
  bool heard = false;
  for (size_t i = 0; i < sizeof slacks / sizeof slacks[0]; ++i) {
    const Line line = sum_partials(found, series, slacks[i]);
    if (line.w <= 0.0) {
      break;
    }
    heard = fit_line(line, series);
    match(found, series);
  }
  return heard;
}
