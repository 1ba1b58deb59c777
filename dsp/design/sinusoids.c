#include "dsp/design/sinusoids.h"

#include "dsp/base/compiler.h"
#include "dsp/base/numbers.h"
#include "dsp/base/prefault.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { SMALLEST_SIZE = 64, MARGIN = 2 * CG_BELL_BINS, BATCH = 512, APART = CG_BELL_BINS };

typedef float Bell __attribute__((vector_size(CG_BELL_BINS * sizeof(float))));

// The share of the transform's samples that are used. The window is too low beyond.
static const double used_share = 0.75;

// The bell is Kaiser's window, as wide as it can be without its images reaching the used samples.
static const double beta = CG_PI * CG_BELL_BINS * (1.0 - used_share / 2) * 0.985;

static size_t size_for(size_t reach)
{
  size_t size = SMALLEST_SIZE;
  while ((double)size * used_share < 2.0 * (double)reach) {
    size *= 2;
  }
  return size;
}

static double bessel_i0(double x)
{
  double sum = 1.0;
  double term = 1.0;
  for (int k = 1; k < 40; ++k) {
    term *= x * x / (4.0 * k * k);
    sum += term;
  }
  return sum;
}

static double bell_at(size_t bin, size_t step)
{
  const double x = 2.0 * ((double)bin + 1.0 - (double)step / CG_BELL_STEPS) / CG_BELL_BINS - 1.0;
  return bessel_i0(beta * sqrt(cg_max(0.0, 1.0 - x * x)));
}

// At a sample that lies `place` of the transform's size from the middle.
static double window(double place)
{
  const double angle = CG_PI * CG_BELL_BINS * place;
  const double root = sqrt(beta * beta - angle * angle);
  const double step_angle = CG_PI * place / CG_BELL_STEPS; // The table is read by straight lines
  return CG_BELL_BINS * sinh(root) / root * (1.0 - step_angle * step_angle / 3);
}

static void tabulate(CgSummer* summer, size_t largest)
{
  const double height = bessel_i0(beta);
  for (size_t step = 0; step < CG_BELL_STEPS; ++step) {
    float* row = summer->bell + step * 2 * CG_BELL_BINS;
    for (size_t bin = 0; bin < CG_BELL_BINS; ++bin) {
      row[bin] = (float)(bell_at(bin, step) / height);
      row[CG_BELL_BINS + bin] = (float)(bell_at(bin, step + 1) / height) - row[bin];
    }
  }
  for (size_t size = SMALLEST_SIZE; size <= largest; size *= 2) {
    float* middle = summer->unwindow + 3 * size / 2;
    for (ptrdiff_t n = 0; n < (ptrdiff_t)size / 2; ++n) {
      middle[n] = middle[-n] = (float)(height / window((double)n / (double)size));
    }
  }
  cg_fft_prepare(summer->tables, largest);
}

bool cg_summer_init(CgSummer* summer, size_t longest_reach)
{
  const size_t largest = size_for(longest_reach);
  const size_t bins = largest / 2 + (size_t)2 * MARGIN;
  summer->memory = cg_allocate_prefaulted(
      (CG_FFT_TABLES(largest) + CG_FFT_WORK(largest) + 3 * largest + 2 * bins) * sizeof(float));
  if (!summer->memory) {
    return false;
  }
  summer->tables = summer->memory;
  summer->work = summer->tables + CG_FFT_TABLES(largest);
  summer->unwindow = summer->work + CG_FFT_WORK(largest);
  summer->windowed = summer->unwindow + 2 * largest;
  summer->bins.real = summer->windowed + largest + MARGIN;
  summer->bins.imaginary = summer->bins.real + bins;
  tabulate(summer, largest);
  return true;
}

void cg_summer_free(CgSummer* summer)
{
  free(summer->memory);
}

CG_INLINE void add_bell(float* bins, const Bell* bell, float height)
{
  Bell sum;
  memcpy(&sum, bins, sizeof sum);
  sum += height * *bell;
  memcpy(bins, &sum, sizeof sum);
}

CG_INLINE void spread(const CgSummer* summer, CgSinusoids sinusoids, size_t first, size_t count,
                      size_t size)
{
  int32_t row[BATCH];
  int32_t bin[BATCH];
  float between[BATCH];
  CG_INDEPENDENT
  for (size_t k = 0; k < count; ++k) {
    const float place = sinusoids.frequency[first + k] * (float)(size * CG_BELL_STEPS);
    const int32_t step = (int32_t)place;
    row[k] = (step & (CG_BELL_STEPS - 1)) * 2 * CG_BELL_BINS;
    bin[k] = step / CG_BELL_STEPS + 1 - CG_BELL_BINS / 2;
    between[k] = place - (float)step;
  }
  // Neighbours are taken apart in time: a read that overlaps a recent write must wait for it.
  const CgBins bins = summer->bins;
  const float* table = summer->bell;
  for (size_t start = 0; start < APART; ++start) {
    for (size_t k = start; k < count; k += APART) {
      Bell bell;
      Bell slope;
      memcpy(&bell, table + row[k], sizeof bell);
      memcpy(&slope, table + row[k] + CG_BELL_BINS, sizeof slope);
      bell += between[k] * slope;
      const ptrdiff_t lowest = bin[k];
      add_bell(bins.real + lowest, &bell, sinusoids.real[first + k]);
      add_bell(bins.imaginary + lowest, &bell, sinusoids.imaginary[first + k]);
    }
  }
}

// A bin beyond either end of a real signal's spectrum is the conjugate of its mirror image.
static void fold_ends(CgBins bins, ptrdiff_t last)
{
  for (ptrdiff_t i = 1; i <= CG_BELL_BINS / 2; ++i) {
    bins.real[i] += bins.real[-i];
    bins.imaginary[i] -= bins.imaginary[-i];
    bins.real[last - i] += bins.real[last + i];
    bins.imaginary[last - i] -= bins.imaginary[last + i];
  }
}

CG_WIDEST void cg_sum_sinusoids(CgSummer* summer, CgSinusoids sinusoids, float* middle,
                                size_t reach)
{
  const size_t size = size_for(reach);
  const size_t bytes = (size / 2 + (size_t)2 * MARGIN) * sizeof(float);
  memset(summer->bins.real - MARGIN, 0, bytes);
  memset(summer->bins.imaginary - MARGIN, 0, bytes);
  for (size_t first = 0; first < sinusoids.count; first += BATCH) {
    spread(summer, sinusoids, first, cg_fewer(sinusoids.count - first, BATCH), size);
  }
  fold_ends(summer->bins, (ptrdiff_t)size / 2);
  cg_fft_synthesise(summer->tables, summer->work, size, summer->bins, summer->windowed);

  const float* unwindow = summer->unwindow + 3 * size / 2;
  const float* early = summer->windowed + size - reach;
  const float* late = summer->windowed;
  CG_INDEPENDENT
  for (size_t n = 0; n < reach; ++n) {
    (middle - reach)[n] = early[n] * (unwindow - reach)[n];
    middle[n] = late[n] * unwindow[n];
  }
}
