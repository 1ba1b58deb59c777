#include "dsp/design/dispersion.h"

#include "dsp/base/numbers.h"

#include <math.h>

// Matching this partial exactly spreads the error evenly over the first twelve, for eight sections
// and this B. Elsewhere the same share of the chain's reach is used.
static const double best_partial = 10.7;
static const double best_partial_b = 4e-4;

// The most of the loop that the chain may take; the contacts need the rest.
static const double largest_share = 0.45;

size_t cg_dispersion_sections(double inharmonicity, double period)
{
  return inharmonicity > 0.0 ? cg_fewer(CG_MAX_SECTIONS, (size_t)(period / 6.0)) : 0;
}

double cg_dispersion_least_period(size_t sections)
{
  return (double)sections + 4.0;
}

// A section with the delay t at DC turns a frequency w by 2 atan(t tan(w/2)). Partial k lies at r
// times the fundamental if the chain turns it 2 pi (r - k) less than r fundamentals.
float cg_dispersion_coefficient(double inharmonicity, double period, size_t sections)
{
  if (sections == 0 || inharmonicity <= 0.0) {
    return 0.0F;
  }
  const double n = (double)sections;
  const double b = inharmonicity;
  const double wanted = best_partial * cbrt(best_partial_b / b * n / CG_MAX_SECTIONS);
  const double k = cg_max(2.0, cg_min(cg_min(wanted, 24.0), period / 4));
  const double r = k * sqrt((1.0 + b * k * k) / (1.0 + b));
  const double low = tan(CG_PI / period);
  const double high = tan(cg_min(r * CG_PI / period, 1.45));
  const double shortfall = CG_PI * (r - k) / n;

  const double longest = cg_max(1.0, largest_share * period / n);
  double t = cg_clamp(1.15 * cbrt(3.0 * shortfall / (high * high * high)), 1.0, longest);
  for (int step = 0; step < 3; ++step) {
    const double miss = r * atan(t * low) - atan(t * high) - shortfall;
    const double slope = r * low / (1.0 + t * t * low * low) - high / (1.0 + t * t * high * high);
    t = cg_clamp(t - miss / slope, 1.0, longest);
  }
  return (float)((1.0 - t) / (1.0 + t));
}
