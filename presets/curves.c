// Mode k of a displacement reaches the bridge k times as strongly as the fundamental, so a partial
// of amplitude a is drawn as a sin(k pi x) / k.
#include "presets/curves.h"

#include "dsp/base/numbers.h"

#include <math.h>

static const double pulse_centre = 0.75;
static const double pulse_width = 0.04;

static double partial(double x, int k)
{
  return sin(k * CG_PI * x) / k;
}

static double bell(double u)
{
  return exp(-u * u / 2);
}

double curve_drawbars(double x)
{
  return 0.55 * (partial(x, 1) + 0.9 * partial(x, 2) + 0.7 * partial(x, 3) + 0.5 * partial(x, 4) +
                 0.3 * partial(x, 6) + 0.35 * partial(x, 8));
}

double curve_chime(double x)
{
  return 0.7 * (partial(x, 1) + 0.8 * partial(x, 3) + 0.7 * partial(x, 6) + 0.5 * partial(x, 10) +
                0.3 * partial(x, 15));
}

double curve_vowel(double x)
{
  double sum = partial(x, 1);
  for (int k = 2; k <= 20; ++k) {
    sum += (bell(k - 4.0) + 0.6 * bell((k - 7.0) / 0.8) + 0.25 * bell(k - 15.0)) * partial(x, k);
  }
  return 0.6 * sum;
}

double curve_tine(double x)
{
  return 0.8 * (partial(x, 1) + 0.25 * partial(x, 2) + 0.35 * partial(x, 7) + 0.2 * partial(x, 14));
}

double curve_pulse(double x)
{
  return bell((x - pulse_centre) / pulse_width);
}

double curve_pulse_velocity(double x)
{
  return (x - pulse_centre) / (pulse_width * pulse_width) * curve_pulse(x);
}
