#include "learn/listen/spectrum.h"

#include "dsp/base/numbers.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

LearnSpectrum* learn_spectrum_new(void)
{
  LearnSpectrum* spectrum = calloc(1, sizeof *spectrum);
  if (spectrum) {
    cg_fft_prepare(spectrum->tables, LEARN_LARGEST_FFT);
  }
  return spectrum;
}

static void shape_window(LearnSpectrum* spectrum, size_t length, size_t rise)
{
  for (size_t n = 0; n < length; ++n) {
    const float way_up =
        n < rise ? (float)n / (float)rise : (float)(length - n) / (float)(length - rise);
    spectrum->window[n] = 1.0F - cosf((float)CG_PI * way_up);
  }
  spectrum->window_length = length;
  spectrum->window_rise = rise;
}

void learn_spectrum(LearnSpectrum* spectrum, const float* samples, size_t length, size_t rise,
                    size_t size, float* amplitudes)
{
  if (length != spectrum->window_length || rise != spectrum->window_rise) {
    shape_window(spectrum, length, rise);
  }
  for (size_t n = 0; n < length; ++n) {
    spectrum->windowed[n] = samples[n] * spectrum->window[n];
  }
  memset(spectrum->windowed + length, 0, (size - length) * sizeof(float));
  const CgBins bins = {spectrum->real, spectrum->imaginary};
  cg_fft_analyse(spectrum->tables, spectrum->work, size, spectrum->windowed, bins);

  const float gain = (float)size / (float)length;
  for (size_t i = 0; i < size / 2; ++i) {
    amplitudes[i] =
        gain * sqrtf(bins.real[i] * bins.real[i] + bins.imaginary[i] * bins.imaginary[i]);
  }
}

double learn_rms(const float* samples, size_t count)
{
  double sum = 0.0;
  for (size_t n = 0; n < count; ++n) {
    sum += (double)samples[n] * samples[n];
  }
  return count ? sqrt(sum / (double)count) : 0.0;
}
