// The bands of noise that make a knock. They are evenly spaced on the ear's scale of ERBs, from 60
// Hz to 12 kHz, and each is 3 dB down where it meets the next. Any thread.
#pragma once

#include "dsp/design/dispersion.h"
#include "dsp/params/zone.h"

#include <stddef.h>

// Hz. The band may be fractional.
double cg_knock_band_centre(double band);

// A band is two band-passes in a row, each half of 1 less this allpass. One too high for the rate
// has b = 0, and is silent.
CgBiquad cg_knock_band(size_t band, double rate);

// The share of white noise's power that the band passes in all, and its power gain at one
// frequency.
double cg_knock_band_power(CgBiquad band);
double cg_knock_band_response(CgBiquad band, double omega);
