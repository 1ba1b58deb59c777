// The built bundle in jalv, on the studio's JACK server.
#pragma once

#include "tests/desktop/studio.h"

/// Starts `program`, which is jalv or jalv.gtk3, and connects the studio to it. The instrument is
/// the ideal string, plucked at 0.2.
Process* jalv_start(const char* program);

/// Plays a note, and gives the largest error in dB among its first `count` partials, which should
/// be in the proportions of `series`. Those under a twentieth of the largest need only be as weak.
double jalv_spectrum_error(const double* series, int count);
