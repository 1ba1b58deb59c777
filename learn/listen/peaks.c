#include "learn/listen/peaks.h"

#include "dsp/base/numbers.h"
#include "learn/listen/note.h"

#include <math.h>
#include <stdlib.h>

enum { LONGEST_WINDOW = 32768, SHORT_WINDOW = 8192, FLOOR_POINTS = 48 };

static const double bin_width = (double)LEARN_RATE / LEARN_LARGEST_FFT;
static const double lowest_peak = 24.0; // Hz
static const double highest_peak = 14000.0;
static const double faintest_peak = 3e-4;   // Of the strongest: -70 dB
static const double least_prominence = 9.0; // dB: noise seldom stands higher...
static const double sure_prominence = 27.0; // ...and the modes of a knock seldom this high
static const double least_belonging = 0.03;

// Until the sound has faded by 30 dB: what follows would add only noise.
static size_t window_length(const float* samples, size_t count)
{
  const size_t step = SHORT_WINDOW / 4;
  const size_t longest = cg_fewer(count, LONGEST_WINDOW);
  double loudest = 0.0;
  for (size_t n = 0; n + step <= longest; n += step) {
    const double level = learn_rms(samples + n, step);
    loudest = cg_max(loudest, level);
    if (n >= SHORT_WINDOW * 3 / 2 && level < 0.03 * loudest) {
      return n;
    }
  }
  return longest;
}

static int by_value(const void* a, const void* b)
{
  const float x = *(const float*)a;
  const float y = *(const float*)b;
  return (x > y) - (x < y);
}

static double median_between(const float* amplitudes, double low, double high)
{
  float points[FLOOR_POINTS];
  for (size_t i = 0; i < FLOOR_POINTS; ++i) {
    points[i] =
        amplitudes[(size_t)(fabs(low + (high - low) * (double)i / FLOOR_POINTS) / bin_width)];
  }
  qsort(points, FLOOR_POINTS, sizeof points[0], by_value);
  return points[FLOOR_POINTS / 2];
}

// Against the higher of its two sides, so that a slope or an edge in noise makes no peak.
static double prominence_of(const LearnPeaks* found, size_t bin)
{
  const double frequency = (double)bin * bin_width;
  const double reach = cg_max(cg_max(50.0, 16.0 * found->resolution), 0.12 * frequency);
  const double floor = cg_max(median_between(found->amplitudes, frequency - reach, frequency),
                              median_between(found->amplitudes, frequency, frequency + reach));
  return 20.0 * log10(found->amplitudes[bin] / cg_max(floor, 1e-30));
}

// Lesser peaks nearby are side lobes, or the other strings of a unison.
static bool stands_alone(const LearnPeaks* found, size_t bin)
{
  const size_t reach =
      (size_t)cg_max(cg_max(8.0, 2.0 * found->resolution) / bin_width, 0.01 * (double)bin);
  for (size_t step = 1; step <= reach && step <= bin; ++step) {
    if (found->amplitudes[bin - step] >= found->amplitudes[bin] ||
        found->amplitudes[bin + step] > found->amplitudes[bin]) {
      return false;
    }
  }
  return true;
}

static void pick_peaks(LearnPeaks* found)
{
  const size_t first = (size_t)(lowest_peak / bin_width);
  const size_t last = (size_t)(highest_peak / bin_width);
  double strongest = 0.0;
  for (size_t bin = first; bin < last; ++bin) {
    strongest = cg_max(strongest, found->amplitudes[bin]);
  }
  found->count = 0;
  for (size_t bin = first; bin < last && found->count < LEARN_MOST_PEAKS; ++bin) {
    if (found->amplitudes[bin] > faintest_peak * strongest && stands_alone(found, bin)) {
      const double prominence = prominence_of(found, bin);
      if (prominence > least_prominence) {
        LearnPeak* peak = &found->peaks[found->count++];
        *peak = (LearnPeak){.frequency = (double)bin * bin_width,
                            .amplitude = found->amplitudes[bin],
                            .prominence = prominence};
        peak->frequency = learn_band_of_peak(found, peak, 1.5 * found->resolution).centre;
      }
    }
  }
}

// Weakens peaks that are as strong in `other` as at the start of the sound: hum, or an earlier
// note.
static void discount(LearnSpectrum* spectrum, const float* samples, const float* other,
                     size_t length, LearnPeaks* found)
{
  const size_t size = 2 * SHORT_WINDOW;
  learn_spectrum(spectrum, samples, length, length / 2, size, found->scratch[0]);
  learn_spectrum(spectrum, other, length, length / 2, size, found->scratch[1]);
  for (size_t i = 0; i < found->count; ++i) {
    const size_t bin = (size_t)lround(found->peaks[i].frequency * (double)size / LEARN_RATE);
    const double foreign = found->scratch[1][bin] / cg_max(found->scratch[0][bin], 1e-30);
    found->peaks[i].amplitude *= cg_max(1.0 - foreign * foreign, least_belonging);
    found->peaks[i].rang_before = other < samples && foreign > 0.8;
  }
}

static void weigh(LearnPeaks* found)
{
  double strongest = 0.0;
  for (size_t i = 0; i < found->count; ++i) {
    strongest = cg_max(strongest, found->peaks[i].amplitude);
  }
  for (size_t i = 0; i < found->count; ++i) {
    LearnPeak* peak = &found->peaks[i];
    peak->amplitude /= strongest;
    const double sureness =
        (peak->prominence - least_prominence) / (sure_prominence - least_prominence);
    peak->weight = sqrt(peak->amplitude) * cg_min(sureness, 1.5);
  }
}

void learn_find_peaks(LearnSpectrum* spectrum, const float* samples, size_t count, size_t before,
                      LearnPeaks* found)
{
  const size_t length = window_length(samples, count);
  found->resolution = LEARN_RATE / (double)length;
  learn_spectrum(spectrum, samples, length, length / 4, LEARN_LARGEST_FFT, found->amplitudes);
  pick_peaks(found);
  found->held = learn_rms(samples + length / 2, length / 2) > 0.8 * learn_rms(samples, length / 2);

  const size_t span = cg_fewer(count, SHORT_WINDOW);
  const float* tail = samples + count - span;
  if (before >= SHORT_WINDOW / 2) {
    discount(spectrum, samples, samples - cg_fewer(before, span), cg_fewer(before, span), found);
  } else if (learn_rms(tail, span) < 0.3 * learn_rms(samples, span)) {
    discount(spectrum, samples, tail, span, found);
  }
  weigh(found);
}

LearnBand learn_band_of_peak(const LearnPeaks* found, const LearnPeak* peak, double reach)
{
  const double top = found->amplitudes[lround(peak->frequency / bin_width)];
  const double noise = 12.0 * pow(10.0, -peak->prominence / 10.0);
  const double floor = top * top * cg_clamp(noise, 0.02, 0.5); // And above the window's side lobes

  // A vibrato peaks at the ends of its swing, so the band must move to its middle.
  LearnBand band = {peak->frequency, 0.0};
  for (int step = 0; step < 3; ++step) {
    double power = 1e-60;
    double moment = 0.0;
    double inertia = 0.0;
    const size_t last = (size_t)ceil((band.centre + reach) / bin_width);
    for (size_t bin = (size_t)(cg_max(band.centre - reach, 0.0) / bin_width); bin <= last; ++bin) {
      const double amplitude = found->amplitudes[bin];
      const double clear = cg_max(amplitude * amplitude - floor, 0.0);
      const double offset = (double)bin * bin_width - band.centre;
      power += clear;
      moment += clear * offset;
      inertia += clear * offset * offset;
    }
    const double shift = moment / power;
    band = (LearnBand){band.centre + shift, sqrt(cg_max(inertia / power - shift * shift, 0.0))};
  }
  return band;
}
