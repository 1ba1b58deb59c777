// A stiff string's partials lie at k f sqrt((1 + B k^2) / (1 + B)). A chain of equal first-order
// allpasses puts them there, by delaying low frequencies more than high ones. It follows the law
// for a dozen partials or so, and stretches the rest less. Any thread.
#pragma once

#include <stddef.h>

enum { CG_MAX_SECTIONS = 8 };

// How many allpasses a new string of this period gets.
size_t cg_dispersion_sections(double inharmonicity, double period);

// The shortest period that has room for them.
double cg_dispersion_least_period(size_t sections);

// Their coefficient a, in (a + 1/z) / (1 + a/z). At no stiffness it is 0: a plain delay.
float cg_dispersion_coefficient(double inharmonicity, double period, size_t sections);
