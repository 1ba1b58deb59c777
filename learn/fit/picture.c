// One long transform holds the whole sound. Each band's bins are moved down to 0 Hz and go back
// through a short one, which gives the band's envelope at a low rate.
#include "learn/fit/picture.h"

#include "dsp/base/numbers.h"
#include "learn/fit/fft_space.h"
#include "learn/listen/note.h"

#include <math.h>
#include <string.h>

enum { SIZE = LEARN_LONGEST_TRANSFORM, LEAST_STEPS = 4096, MOST_STEPS = 32768 };

const double learn_span_edges[LEARN_SPANS + 1] = {0.0, 0.02, 0.05, 0.1, 0.17, 0.27, 0.4,
                                                  0.6, 0.85, 1.2,  1.6, 2.1,  2.8};

// Glasberg and Moore's scale of ERBs is the logarithm of the frequency plus the knee.
static const double knee = 1.0 / 0.00437;
static const double lowest_centre = 60.0;
static const double highest_centre = 12000.0;

// The gains that are tried lie this far, in dB, on each side of the one that matches the peaks.
enum { GAIN_STEPS = 80 };
static const double gain_step = 0.25;

size_t learn_spans_until(double seconds)
{
  size_t spans = 0;
  while (spans < LEARN_SPANS && learn_span_edges[spans + 1] <= seconds) {
    ++spans;
  }
  return spans;
}

static double band_spacing(void)
{
  return log((highest_centre + knee) / (lowest_centre + knee)) / (LEARN_BANDS - 1);
}

double learn_band_at(double hz)
{
  return log((hz + knee) / (lowest_centre + knee)) / band_spacing();
}

double learn_band_frequency(double band)
{
  return (lowest_centre + knee) * exp(band * band_spacing()) - knee;
}

static float band_gain(double offset)
{
  return fabs(offset) < 1.0 ? cosf((float)(offset * CG_PI / 2)) : 0.0F;
}

LearnBandPair learn_bands_of(double hz)
{
  const double place = learn_band_at(hz);
  const size_t band = (size_t)cg_clamp(place, 0.0, LEARN_BANDS - 2.0);
  const float lower = band_gain(place - (double)band);
  const float upper = band_gain(place - (double)band - 1.0);
  return (LearnBandPair){band, {lower * lower, upper * upper}};
}

// Adds half the mean square in each span. A sample stands for the half step on each side of it.
static void add_spans(const float* samples, size_t steps, float* row)
{
  const double per_second = (double)steps * LEARN_RATE / SIZE;
  for (size_t span = 0; span < LEARN_SPANS; ++span) {
    const double from = learn_span_edges[span] * per_second + 0.5;
    const double to = learn_span_edges[span + 1] * per_second + 0.5;
    double sum = 0.0;
    for (size_t i = (size_t)from; i <= (size_t)to; ++i) {
      sum += (cg_min((double)i + 1.0, to) - cg_max((double)i, from)) * samples[i] * samples[i];
    }
    row[span] += (float)(sum / (to - from) / 2);
  }
}

static void paint_band(CgBins whole, size_t band, const LearnFftSpace* part, float* row)
{
  const double bin_hz = (double)LEARN_RATE / SIZE;
  const size_t first = (size_t)(learn_band_frequency((double)band - 1.0) / bin_hz);
  const size_t count = (size_t)(learn_band_frequency((double)band + 1.0) / bin_hz) + 1 - first;
  size_t steps = LEAST_STEPS;
  while (steps / 2 < count) {
    steps *= 2;
  }
  float* real = part->bins.real;
  float* imaginary = part->bins.imaginary;
  memset(real, 0, (steps / 2 + 1) * sizeof(float));
  memset(imaginary, 0, (steps / 2 + 1) * sizeof(float));
  for (size_t i = 0; i < count; ++i) {
    const float gain = band_gain(learn_band_at((double)(first + i) * bin_hz) - (double)band);
    real[i] = gain * whole.real[first + i];
    imaginary[i] = gain * whole.imaginary[first + i];
  }
  cg_fft_synthesise(part->tables, part->work, steps, part->bins, part->samples);
  add_spans(part->samples, steps, row);

  // The same a quarter of a turn on, so that the two squares add up to the envelope's.
  for (size_t i = 0; i < count; ++i) {
    real[i] = -real[i];
  }
  cg_fft_synthesise(part->tables, part->work, steps, (CgBins){imaginary, real}, part->samples);
  add_spans(part->samples, steps, row);
}

bool learn_picture_of(const float* samples, size_t count, LearnPicture* picture)
{
  LearnFftSpace whole = {0};
  LearnFftSpace part = {0};
  const bool has_room =
      learn_fft_space_init(&whole, SIZE) && learn_fft_space_init(&part, MOST_STEPS);
  if (has_room) {
    memcpy(whole.samples, samples, cg_fewer(count, LEARN_LIKENESS_FRAMES) * sizeof(float));
    cg_fft_analyse(whole.tables, whole.work, SIZE, whole.samples, whole.bins);
    *picture = (LearnPicture){0};
    for (size_t band = 0; band < LEARN_BANDS; ++band) {
      paint_band(whole.bins, band, &part, picture->power[band]);
    }
  }
  learn_fft_space_free(&whole);
  learn_fft_space_free(&part);
  return has_room;
}

float learn_picture_peak(const LearnPicture* picture, size_t spans)
{
  float peak = 0.0F;
  for (size_t band = 0; band < LEARN_BANDS; ++band) {
    for (size_t span = 0; span < spans; ++span) {
      peak = fmaxf(peak, picture->power[band][span]);
    }
  }
  return peak;
}

// Each cell in dB, with the loudest at LEARN_RANGE_DB.
static void list_levels(const LearnPicture* picture, size_t spans, double* levels)
{
  const double silence = 1e-30;
  const double peak = learn_picture_peak(picture, spans) + silence;
  for (size_t i = 0; i < LEARN_BANDS * spans; ++i) {
    const double power = picture->power[i / spans][i % spans] + silence;
    levels[i] = LEARN_RANGE_DB + 10.0 * log10(power / peak);
  }
}

double learn_picture_distance(const LearnPicture* recording, const LearnPicture* other,
                              size_t spans)
{
  double wanted[LEARN_BANDS * LEARN_SPANS];
  double played[LEARN_BANDS * LEARN_SPANS];
  list_levels(recording, spans, wanted);
  list_levels(other, spans, played);
  double least = INFINITY;
  for (int step = -GAIN_STEPS; step <= GAIN_STEPS; ++step) {
    double sum = 0.0;
    double heard = 0.0;
    for (size_t i = 0; i < LEARN_BANDS * spans; ++i) {
      const double one = cg_max(wanted[i], 0.0);
      const double two = cg_max(played[i] + gain_step * step, 0.0);
      sum += fabs(one - two);
      heard += one + two > 0.0 ? 1.0 : 0.0;
    }
    least = cg_min(least, sum / heard);
  }
  return least;
}
