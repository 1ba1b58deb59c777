#include "tests/learn/fit/sines.h"

#include "dsp/base/numbers.h"

#include <complex.h>
#include <math.h>

static const double rate = 48000.0;

void add_sine(Sound* sound, double hz, double amplitude, double loss, double phase)
{
  const double complex step = cexp((2.0 * CG_PI * hz * I - loss) / rate);
  double complex phasor = amplitude * cexp(phase * I);
  for (size_t i = 0; i < SOUND_FRAMES && fabs(creal(phasor)) + fabs(cimag(phasor)) > 1e-9; ++i) {
    sound->samples[i] += (float)creal(phasor);
    phasor *= step;
  }
}

void add_noise(Sound* sound, Random* random, double rms, double loss)
{
  for (size_t i = 0; i < SOUND_FRAMES; ++i) {
    const double peak = sqrt(3.0) * rms * exp(-loss * (double)i / rate);
    sound->samples[i] += (float)random_uniform(random, -peak, peak);
  }
}

void fade_in(Sound* sound)
{
  enum { FRAMES = 240 };
  for (size_t i = 0; i < FRAMES; ++i) {
    sound->samples[i] *= (float)(0.5 - 0.5 * cos(CG_PI * (double)i / FRAMES));
  }
}
