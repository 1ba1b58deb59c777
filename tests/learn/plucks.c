#include "tests/learn/plucks.h"

#include "tests/support/measure.h"

#include <complex.h>
#include <math.h>

void pluck_add(Pluck pluck, double rate, float* samples, size_t count)
{
  const double fundamental = key_frequency(pluck.key);
  for (int k = 1; k <= 24 && k * fundamental < 0.45 * rate; ++k) {
    const double nepers = log(1000.0) / pluck.t60 * (1.0 + 0.02 * (k * k - 1));
    const double complex step = cexp((-nepers + 2.0 * MEASURE_PI * k * fundamental * I) / rate);
    double complex partial = pluck.amplitude * sin(0.6 * k) * pow(k, pluck.hardness - 2.0);
    for (size_t i = 0; i < count; ++i) {
      samples[i] += (float)cimag(partial);
      partial *= step;
    }
  }
}
