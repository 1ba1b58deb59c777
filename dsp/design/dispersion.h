// A stiff string's partials lie at k f sqrt((1 + B k^2) / (1 + B)). Allpass filters put them there,
// by delaying low frequencies more than high ones. Any thread.
//
// A chain of equal first-order sections follows the law for a dozen partials or so. A zone's string
// has up to four biquads instead, which follow it for 25 to 40. Both stretch the rest less.
#pragma once

#include <stddef.h>

enum { CG_MAX_SECTIONS = 8, CG_MAX_BIQUADS = 4 };

// A string has one kind or the other, or neither.
typedef struct {
  size_t sections;
  size_t biquads;
} CgAllpasses;

// An allpass with the states u and l, in a form that stays exact with its poles close to 1, and
// that keeps its energy while its coefficients glide:
//
//   l += f u,   t = x - b u,   u += b t - f l,   y = t - b u
//
// It is stable while f^2 + 2 b^2 < 4, and passes x unchanged if b is 0.
typedef struct {
  float f;
  float b;
} CgBiquad;

// How many sections a new string of this period gets.
size_t cg_dispersion_sections(double inharmonicity, double period);

// The same for a zone's string, which gets biquads if it is long enough.
CgAllpasses cg_zone_allpasses(double inharmonicity, double period, double rate);

// The shortest period that has room for them.
double cg_dispersion_least_period(CgAllpasses allpasses);

// The sections' coefficient a, in (a + 1/z) / (1 + a/z). At no stiffness it is 0: a plain delay.
float cg_dispersion_coefficient(double inharmonicity, double period, size_t sections);

// At no stiffness, each is a delay of two samples.
void cg_dispersion_biquads(double inharmonicity, double period, size_t count, CgBiquad* biquads);

// The biquad with the poles exp(-width +- j angle).
CgBiquad cg_biquad_of_poles(double width, double angle);
