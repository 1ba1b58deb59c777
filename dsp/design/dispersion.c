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

// The law has the same shape for any B, with k in units of B^(-1/3). So one set of poles serves
// every string, scaled in frequency by omega (B^(-1/3) + offset). Each set is a least-squares fit
// of the partials' error in cents, over strings from 41 Hz with B = 5e-5 to 523 Hz with B = 8e-4.
typedef struct {
  double reach;    // Partials up to reach B^(-1/3) are within 3 cents
  double stiffest; // Beyond this B, fewer biquads do better
  double offset;
  double angle[CG_MAX_BIQUADS];
  double width[CG_MAX_BIQUADS];
} PoleSet;

static const PoleSet pole_sets[CG_MAX_BIQUADS] = {
    {0.92, 0.05, 0.507, {0.2287}, {0.4188}},
    {1.32, 2.5e-3, 0.773, {0.1664, 0.5748}, {0.3019, 0.3072}},
    {1.52, 1.4e-3, 1.015, {0.1363, 0.447, 0.8292}, {0.2568, 0.255, 0.2955}},
    {1.68, 1e-3, 1.117, {0.1177, 0.379, 0.6748, 1.038}, {0.2189, 0.2144, 0.2339, 0.2777}},
};

// The partials that should follow the law, and the period that each biquad asks for.
static const double true_partials = 40.0;
static const double highest_true_partial = 8000.0;
static const double period_per_biquad = 24.0;

CgAllpasses cg_zone_allpasses(double inharmonicity, double period, double rate)
{
  const size_t room = cg_fewer(CG_MAX_BIQUADS, (size_t)(period / period_per_biquad));
  if (inharmonicity <= 0.0 || room == 0) {
    return (CgAllpasses){.sections = cg_dispersion_sections(inharmonicity, period)};
  }
  const double wanted =
      cbrt(inharmonicity) * cg_min(true_partials, highest_true_partial * period / rate);
  size_t count = 1;
  while (count < room && pole_sets[count - 1].reach < wanted &&
         inharmonicity <= pole_sets[count].stiffest) {
    ++count;
  }
  return (CgAllpasses){.biquads = count};
}

double cg_dispersion_least_period(CgAllpasses allpasses)
{
  return (double)(allpasses.sections + 3 * allpasses.biquads) + 4.0;
}

CgBiquad cg_biquad_of_poles(double width, double angle)
{
  const double radius = exp(-width);
  const double chord = 2.0 * sin(angle / 2);
  return (CgBiquad){(float)sqrt((1.0 - radius) * (1.0 - radius) + radius * chord * chord),
                    (float)sqrt(1.0 - radius * radius)};
}

void cg_dispersion_biquads(double inharmonicity, double period, size_t count, CgBiquad* biquads)
{
  // A ringing string keeps its biquads, which would take too much of the loop at a far higher B.
  const PoleSet* set = &pole_sets[count - 1];
  const double b = cg_clamp(inharmonicity, 1e-30, count == 1 ? set->stiffest : 3.0 * set->stiffest);
  const double scale = cg_min(2.0 * CG_PI / period * (1.0 / cbrt(b) + set->offset), 100.0);
  for (size_t i = 0; i < count; ++i) {
    biquads[i] = cg_biquad_of_poles(scale * set->width[i], scale * set->angle[i]);
  }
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
