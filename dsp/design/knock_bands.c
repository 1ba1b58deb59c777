#include "dsp/design/knock_bands.h"

#include "dsp/base/numbers.h"

#include <math.h>

// The centres of the outer bands, in Hz.
static const double lowest = 70.0;
static const double highest = 11000.0;

// Glasberg and Moore's scale of ERBs is the logarithm of the frequency plus this.
static const double erb_knee = 228.8;

// Two band-passes in a row are narrower than one by this ratio.
static const double narrowing = 0.644;

double cg_knock_band_centre(double band)
{
  const double ratio = (highest + erb_knee) / (lowest + erb_knee);
  return (lowest + erb_knee) * pow(ratio, band / (CG_KNOCK_BANDS - 1)) - erb_knee;
}

CgBiquad cg_knock_band(size_t band, double rate)
{
  const double centre = cg_knock_band_centre((double)band) / rate;
  if (centre > 0.42) {
    return (CgBiquad){0.0F, 0.0F};
  }
  const double width =
      cg_knock_band_centre((double)band + 0.5) - cg_knock_band_centre((double)band - 0.5);
  const double t = tan(CG_PI * width / (narrowing * rate));
  return (CgBiquad){(float)(2.0 * sin(CG_PI * centre) / sqrt(1.0 + t)),
                    (float)sqrt(2.0 * t / (1.0 + t))};
}

double cg_knock_band_power(CgBiquad band)
{
  const double half_b2 = (double)band.b * band.b / 2;
  return half_b2 * (1.0 + half_b2) / 2;
}

double cg_knock_band_response(CgBiquad band, double omega)
{
  const double b2 = (double)band.b * band.b;
  const double real = (double)band.f * band.f - (2.0 - b2) * (1.0 - cos(omega));
  const double imaginary = b2 * sin(omega);
  const double once =
      imaginary == 0.0 ? 0.0 : imaginary * imaginary / (real * real + imaginary * imaginary);
  return once * once;
}
