// Measurements of recorded sound.
#pragma once

#include <stddef.h>

#define MEASURE_PI 3.14159265358979323846

/// A view of samples that someone else owns.
typedef struct {
  const float* samples;
  size_t count;
  double rate;
} Signal;

/// amplitude · 10^(−3t/t60) · cos(2π · frequency · t + φ), with t = 0 at the signal's start.
typedef struct {
  double frequency;
  double amplitude;
  double t60; // Negative if it grows.
} Partial;

/// A signal this many periods of the partials' spacing long is enough to tell them apart.
enum { MEASURE_PERIODS = 24 };

/// The part between two times in seconds, cut short at the signal's end.
Signal signal_slice(Signal signal, double from, double to);

/// Fits the partial within a third of `spacing` of `near`, where no other lies within `spacing`
/// of it. One that is absent gives nonsense: look for those with measure_level().
Partial measure_partial(Signal signal, double near, double spacing);

/// The amplitude at one frequency, averaged over the signal with most weight on its middle.
/// Other components must be 6 / duration away. Reads double at 0 and at half the rate.
double measure_level(Signal signal, double frequency);

/// The largest magnitude, or infinity if a sample is not finite.
double measure_peak(Signal signal);
double measure_rms(Signal signal);

/// The root mean square frequency in Hz, which rises with brightness.
double measure_brightness(Signal signal);

/// The largest second difference: a step's height, but only ω² of a smooth tone's amplitude.
double measure_click(Signal signal);

/// The peak of a − scale · b, or infinity if their lengths differ.
double measure_difference(Signal a, Signal b, double scale);

/// The index of the first sample that is not 0, or the count.
size_t measure_onset(Signal signal);

double decibels(double ratio);
double cents(double frequency, double reference);

/// Equal temperament, with key 69 at 440 Hz.
double key_frequency(double key);
