// From a shape to the wave that a note loads into its delay line:
//
//   shape -> band-limited y and W on the grid -> K state -> T^-1 -> y+ -> its first difference
//
// The grid is the string unfolded through its images, so that one rail holds both travelling
// waves in the order that they will reach the bridge, and the length need not be whole.
#pragma once

#include "dsp/design/bandlimit.h"
#include "dsp/design/loop_filter.h"
#include "dsp/design/shape.h"
#include "dsp/paper/transform.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
  CgBandlimit bandlimit;
  size_t longest_lead;
  double* memory;
  double* sweep;
  CgKState state;
  CgWState waves;
  float* samples;
} CgWaveMaker;

typedef struct {
  float* samples; // From [-lead], which primes the filters, to the end of the first period
  size_t lead;
  double scale; // Brings the samples to the same loudness as any other wave
} CgWave;

// Set-up thread. `longest_period` is in samples. Returns false when out of memory.
bool cg_wave_maker_init(CgWaveMaker* maker, double rate, size_t longest_period);
void cg_wave_maker_free(CgWaveMaker* maker);

// Audio thread. `softness` is the time constant, in samples, of a low-pass for soft playing.
// The wave lasts until the next call.
CgWave cg_wave_make(CgWaveMaker* maker, CgShape* shape, const CgLoop* loop, double softness);
