// A decaying partial is A·e^(st) with s = −σ + jω. Seen through one window at two times D apart,
// it gives two values whose ratio is e^(sD), whatever the window. The window is sin⁶, whose
// side lobes fall by 42 dB an octave, so the other partials hardly count.
#include "tests/support/measure.h"

#include <complex.h>
#include <math.h>

enum { COARSE_PERIODS = 7 };

/// Σ window[n] · samples[n] · e^(exponent · n), with NULL for samples that are all 1.
static double complex windowed_sum(const float* samples, size_t count, double complex exponent)
{
  const double complex step = cexp(exponent);
  const double complex window_step = cexp(I * MEASURE_PI / (double)count);
  double complex phasor = 1.0;
  double complex window_phasor = 1.0;
  double complex sum = 0.0;
  for (size_t n = 0; n < count; ++n) {
    const double hann = cimag(window_phasor) * cimag(window_phasor);
    sum += hann * hann * hann * (samples ? samples[n] : 1.0) * phasor;
    phasor *= step;
    window_phasor *= window_step;
  }
  return sum;
}

/// s − jω per sample, from two windows `hop` apart. Its imaginary part is ambiguous by 2π / hop.
static double complex pole_offset(const float* samples, size_t window, size_t hop, double omega)
{
  const double complex early = windowed_sum(samples, window, -I * omega);
  const double complex late = windowed_sum(samples + hop, window, -I * omega);
  return clog(late / early * cexp(-I * omega * (double)hop)) / (double)hop;
}

Partial measure_partial(Signal signal, double near, double spacing)
{
  const double radians_per_hz = 2.0 * MEASURE_PI / signal.rate;
  const double period = signal.rate / spacing;
  const size_t half = signal.count / 2;
  const size_t coarse = (size_t)ceil(COARSE_PERIODS * period);
  if (coarse > half) {
    return (Partial){NAN, NAN, NAN};
  }
  double omega = near * radians_per_hz;
  omega += cimag(pole_offset(signal.samples, coarse, (size_t)period, omega));
  const double complex offset = pole_offset(signal.samples, half, half, omega);
  const double complex start =
      windowed_sum(signal.samples, half, -I * omega) / windowed_sum(NULL, half, offset);
  return (Partial){(omega + cimag(offset)) / radians_per_hz, 2.0 * cabs(start),
                   -log(1000.0) / (creal(offset) * signal.rate)};
}

double measure_level(Signal signal, double frequency)
{
  const double omega = 2.0 * MEASURE_PI * frequency / signal.rate;
  const double window_mean = 5.0 / 16.0;
  return 2.0 * cabs(windowed_sum(signal.samples, signal.count, -I * omega)) /
         (window_mean * (double)signal.count);
}

Signal signal_slice(Signal signal, double from, double to)
{
  const size_t end = (size_t)fmin(round(to * signal.rate), (double)signal.count);
  const size_t start = (size_t)fmin(round(from * signal.rate), (double)end);
  return (Signal){signal.samples + start, end - start, signal.rate};
}

static double larger_magnitude(double peak, double value)
{
  if (isnan(value)) {
    return INFINITY;
  }
  return fabs(value) > peak ? fabs(value) : peak;
}

double measure_peak(Signal signal)
{
  return measure_difference(signal, signal, 0.0);
}

double measure_difference(Signal a, Signal b, double scale)
{
  if (a.count != b.count) {
    return INFINITY;
  }
  double peak = 0.0;
  for (size_t n = 0; n < a.count; ++n) {
    peak = larger_magnitude(peak, a.samples[n] - scale * b.samples[n]);
  }
  return peak;
}

double measure_rms(Signal signal)
{
  double energy = 0.0;
  for (size_t n = 0; n < signal.count; ++n) {
    energy += (double)signal.samples[n] * signal.samples[n];
  }
  return sqrt(energy / (double)signal.count);
}

double measure_brightness(Signal signal)
{
  double energy = 0.0;
  for (size_t n = 1; n < signal.count; ++n) {
    const double step = (double)signal.samples[n] - signal.samples[n - 1];
    energy += step * step;
  }
  const double ratio = sqrt(energy / (double)(signal.count - 1)) / measure_rms(signal);
  return asin(ratio / 2.0) * signal.rate / MEASURE_PI;
}

double measure_click(Signal signal)
{
  const float* x = signal.samples;
  double peak = 0.0;
  for (size_t n = 2; n < signal.count; ++n) {
    peak = larger_magnitude(peak, x[n] - 2.0 * x[n - 1] + x[n - 2]);
  }
  return peak;
}

size_t measure_onset(Signal signal)
{
  size_t n = 0;
  while (n < signal.count && signal.samples[n] == 0.0F) {
    ++n;
  }
  return n;
}

double decibels(double ratio)
{
  return 20.0 * log10(ratio);
}

double cents(double frequency, double reference)
{
  return 1200.0 * log2(frequency / reference);
}

double key_frequency(double key)
{
  return 440.0 * exp2((key - 69.0) / 12.0);
}
