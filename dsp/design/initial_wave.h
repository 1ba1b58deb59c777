// From a starting state's harmonics to the samples that one note loads into its delay line.
//
// The string is unfolded through its images, so that one line holds both travelling waves in the
// order in which they will reach the bridge, and its length need not be a whole number of samples.
#pragma once

#include "dsp/design/loop_filter.h"
#include "dsp/design/sinusoids.h"
#include "dsp/design/spectrum.h"

#include <stdalign.h>
#include <stdbool.h>
#include <stddef.h>

// The spare room keeps the arrays from competing for the same places in the cache.
enum { CG_PARTIAL_CHUNK = 16, CG_MAX_PARTIALS = CG_FINE_GRID + 5 * CG_PARTIAL_CHUNK };

// The wave as a sum of sinusoids, with silent ones added to fill the last chunk.
typedef struct {
  size_t count;
  alignas(64) float frequency[CG_MAX_PARTIALS]; // Turns per sample
  float real[CG_MAX_PARTIALS]; // The phasor at sample -1, the last to have left the line
  float imaginary[CG_MAX_PARTIALS];
  float back_real[CG_MAX_PARTIALS]; // What takes a phasor one sample into the past
  float back_imaginary[CG_MAX_PARTIALS];
} CgPartials;

typedef struct {
  CgPartials partials;
  alignas(64) float moved_real[CG_MAX_PARTIALS];
  float moved_imaginary[CG_MAX_PARTIALS];
  CgSummer summer;
  double oversampling; // The rate over 48 kHz, rounded, and at least 1
  float* samples;
} CgWaveMaker;

typedef struct {
  CgHarmonics harmonics;
  double softness; // The time constant, in samples, of a low-pass for soft playing
  bool is_modal; // Each harmonic becomes the loop's own mode of that number, however stiff the loop
} CgWaveRecipe;

typedef struct {
  CgPartials* partials;
  float* samples;  // From [-CG_HISTORY] on. The line's oldest sample is [0]
  size_t count;    // One period; for a modal wave, only what the line holds
  double line_sum; // Of the samples that the line holds
} CgWave;

typedef struct {
  double rms;
  double peak;
} CgLoudness;

// Set-up thread. `longest_period` is in samples. Returns false when out of memory.
bool cg_wave_maker_init(CgWaveMaker* maker, double rate, size_t longest_period);
void cg_wave_maker_free(CgWaveMaker* maker);

// Audio thread. The wave lasts until the next call.
CgWave cg_wave_make(CgWaveMaker* maker, const CgWaveRecipe* recipe, const CgLoop* loop);

// The peak is the one that the wave had before a low-pass of this `softness`.
CgLoudness cg_wave_loudness(CgWave wave, double softness);
