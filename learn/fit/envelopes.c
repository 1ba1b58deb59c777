#include "learn/fit/envelopes.h"

#include "dsp/base/numbers.h"
#include "learn/fit/fft_space.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// A Blackman window spreads a partial over three bins on each side. Nine periods leave the middle
// third between two partials clear.
enum { LEAST_WINDOW = 1536, MOST_WINDOW = 32768 };
static const double window_periods = 9.0;
static const double lobe_bins = 3.0;
static const double widest_lobe = 0.35;       // Of the partials' spacing
static const double pitch_wander = 0.01;      // Of a partial's frequency
static const double window_deviation = 0.113; // Of its square, in time, as a share of its length

static const double highest_partial = 13500.0;

// A peak with this many times the power of the gap below it is a partial.
static const double clear_peak = 6.0;

// Each look's mean spectrum, and then their sum.
typedef struct {
  size_t window;
  size_t size;
  size_t bins;
  double bin_hz;
  float* power;
  float* taper;
  float* is_gap; // 1 or 0 for each bin
} Spectra;

static float* spectrum_at(const Spectra* spectra, size_t look)
{
  return spectra->power + look * spectra->bins;
}

static size_t bin_at(const Spectra* spectra, double hz)
{
  return (size_t)cg_clamp(hz / spectra->bin_hz + 0.5, 0.0, (double)spectra->bins - 1.0);
}

// It is scaled so that the squares of the bins add up to the mean square.
static void make_taper(const Spectra* spectra, double gain)
{
  const double mean_square = 0.3046;
  const double window = (double)spectra->window;
  const double scale = sqrt(gain * (double)spectra->size / (2.0 * mean_square * window));
  for (size_t i = 0; i < spectra->window; ++i) {
    const double angle = 2.0 * CG_PI * ((double)i + 0.5) / window;
    spectra->taper[i] = (float)(scale * (0.42 - 0.5 * cos(angle) + 0.08 * cos(2.0 * angle)));
  }
}

static void add_frame(const Spectra* spectra, const LearnFftSpace* fft, const float* samples,
                      float weight, float* power)
{
  for (size_t i = 0; i < spectra->window; ++i) {
    fft->samples[i] = samples[i] * spectra->taper[i];
  }
  cg_fft_analyse(fft->tables, fft->work, spectra->size, fft->samples, fft->bins);
  const CgBins bins = fft->bins;
  for (size_t i = 0; i < spectra->bins; ++i) {
    power[i] += weight * (bins.real[i] * bins.real[i] + bins.imaginary[i] * bins.imaginary[i]);
  }
}

// The frames whose centres lie in one span make one look, with the same spread in time.
static void take_looks(const Spectra* spectra, const LearnFftSpace* fft, const LearnNote* note,
                       LearnEnvelopes* envelopes)
{
  const size_t hop = spectra->window / 4 + 1;
  const size_t frames = (note->count - spectra->window) / hop + 1;
  const double window = (double)spectra->window / LEARN_RATE;
  const double step = (double)hop / LEARN_RATE;
  for (size_t first = 0, end = 0; first < frames; first = end) {
    const size_t span = learn_spans_until((double)first * step + window / 2);
    while (end < frames && learn_spans_until((double)end * step + window / 2) == span) {
      ++end;
    }
    const double count = (double)(end - first);
    float* power = spectrum_at(spectra, envelopes->look_count);
    for (size_t frame = first; frame < end; ++frame) {
      add_frame(spectra, fft, note->samples + frame * hop, (float)(1.0 / count), power);
    }
    for (size_t i = 0; i < spectra->bins; ++i) {
      spectrum_at(spectra, LEARN_LOOKS)[i] += power[i];
    }
    const double centre = ((double)first + (count - 1.0) / 2) * step + window / 2;
    const double length =
        sqrt(12.0 * pow(window_deviation * window, 2.0) + step * step * (count * count - 1.0));
    envelopes->looks[envelopes->look_count++] =
        (LearnInterval){(float)(centre - length / 2), (float)length};
  }
}

static double law(const LearnNote* note, double k)
{
  return k * note->frequency *
         sqrt((1.0 + note->inharmonicity * k * k) / (1.0 + note->inharmonicity));
}

// A small error in B is a whole spacing at the 100th partial, so each is sought from the last.
static void track_partials(const Spectra* spectra, const LearnNote* note, LearnEnvelopes* envelopes)
{
  const float* power = spectrum_at(spectra, LEARN_LOOKS);
  double drift = 0.0;
  for (size_t k = 1; k <= LEARN_MOST_PARTIALS; ++k) {
    const double expected = law(note, (double)k) + drift;
    if (k > 1 && expected > highest_partial) {
      break;
    }
    const double reach = cg_min(note->frequency / 4, 2.0 * pitch_wander * expected);
    size_t peak = bin_at(spectra, expected - reach);
    for (size_t i = peak; i <= bin_at(spectra, expected + reach); ++i) {
      peak = power[i] > power[peak] ? i : peak;
    }
    const double found = (double)peak * spectra->bin_hz;
    const bool is_clear =
        power[peak] > clear_peak * power[bin_at(spectra, found - note->frequency / 2)];
    envelopes->partials[envelopes->partial_count++].frequency = is_clear ? found : expected;
    drift += is_clear ? (found - expected) / 2 : 0.0;
  }
}

static double lobe_width(const Spectra* spectra, const LearnNote* note, double hz)
{
  return cg_min(lobe_bins * LEARN_RATE / (double)spectra->window + pitch_wander * hz,
                widest_lobe * note->frequency);
}

// The mean power of the gaps' bins between two frequencies.
static double gap_power(const Spectra* spectra, const float* power, double from, double to)
{
  double sum = 0.0;
  double count = 0.0;
  for (size_t i = bin_at(spectra, from), last = bin_at(spectra, to); i <= last; ++i) {
    sum += spectra->is_gap[i] * power[i];
    count += spectra->is_gap[i];
  }
  return sum / cg_max(count, 1.0);
}

static void find_gaps(const Spectra* spectra, const LearnNote* note,
                      const LearnEnvelopes* envelopes)
{
  for (size_t i = 0; i < spectra->bins; ++i) {
    spectra->is_gap[i] = 1.0F;
  }
  for (size_t k = 0; k < envelopes->partial_count; ++k) {
    const double hz = envelopes->partials[k].frequency;
    const double width = lobe_width(spectra, note, hz);
    for (size_t i = bin_at(spectra, hz - width); i <= bin_at(spectra, hz + width); ++i) {
      spectra->is_gap[i] = 0.0F;
    }
  }
}

static void measure_partial(const Spectra* spectra, const LearnNote* note, size_t looks,
                            LearnPartial* partial)
{
  const double hz = partial->frequency;
  const double width = lobe_width(spectra, note, hz);
  const size_t first = bin_at(spectra, hz - width);
  const size_t end = bin_at(spectra, hz + width) + 1;
  for (size_t look = 0; look < looks; ++look) {
    const float* power = spectrum_at(spectra, look);
    for (size_t i = first; i < end; ++i) {
      partial->power[look] += power[i];
    }
    const double beside = gap_power(spectra, power, hz - 2.0 * width, hz + 2.0 * width);
    partial->noise[look] = (float)(beside * (double)(end - first));
  }
}

static void measure_between(const Spectra* spectra, LearnEnvelopes* envelopes)
{
  float all[LEARN_BANDS] = {0};
  float gaps[LEARN_BANDS] = {0};
  for (size_t i = 0, end = bin_at(spectra, highest_partial); i < end; ++i) {
    const LearnBandPair pair = learn_bands_of((double)i * spectra->bin_hz);
    for (size_t side = 0; side < 2; ++side) {
      const size_t band = pair.band + side;
      const float share = pair.share[side] * spectra->is_gap[i];
      all[band] += pair.share[side];
      gaps[band] += share;
      for (size_t look = 0; look < envelopes->look_count; ++look) {
        envelopes->between[band][look] += share * spectrum_at(spectra, look)[i];
      }
    }
  }
  const float least_gap = 0.1F;
  for (size_t band = 0; band < LEARN_BANDS; ++band) {
    envelopes->has_gap[band] = gaps[band] > least_gap * all[band];
    for (size_t look = 0; look < envelopes->look_count; ++look) {
      envelopes->between[band][look] *= envelopes->has_gap[band] ? all[band] / gaps[band] : 0.0F;
    }
  }
}

bool learn_envelopes_of(const LearnNote* note, double gain, LearnEnvelopes* envelopes)
{
  const double wanted = window_periods * LEARN_RATE / note->frequency;
  Spectra spectra = {.size = 64};
  spectra.window = cg_fewer((size_t)cg_clamp(wanted, LEAST_WINDOW, MOST_WINDOW), note->count);
  while (spectra.size < 2 * spectra.window) {
    spectra.size *= 2;
  }
  spectra.bins = spectra.size / 2 + 1;
  spectra.bin_hz = LEARN_RATE / (double)spectra.size;
  spectra.power = calloc((LEARN_LOOKS + 3) * spectra.bins, sizeof(float));

  LearnFftSpace fft = {0};
  const bool has_room = spectra.power && learn_fft_space_init(&fft, spectra.size);
  if (has_room) {
    spectra.taper = spectrum_at(&spectra, LEARN_LOOKS + 1);
    spectra.is_gap = spectrum_at(&spectra, LEARN_LOOKS + 2);
    memset(envelopes, 0, sizeof *envelopes);
    make_taper(&spectra, gain);
    take_looks(&spectra, &fft, note, envelopes);
    track_partials(&spectra, note, envelopes);
    find_gaps(&spectra, note, envelopes);
    for (size_t k = 0; k < envelopes->partial_count; ++k) {
      measure_partial(&spectra, note, envelopes->look_count, &envelopes->partials[k]);
    }
    measure_between(&spectra, envelopes);
  }
  learn_fft_space_free(&fft);
  free(spectra.power);
  return has_room;
}
