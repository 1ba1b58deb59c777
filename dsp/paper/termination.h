// The FIR bridge that ends both schemes, and its memory.
//
// Threads: any; one at a time for each CgTermination.
#pragma once

#include "dsp/paper/transform.h"

#include <stddef.h>

typedef struct {
  const double* taps;
  size_t tap_count;
  double* arrivals; // y+(n-i, M) for i below cg_termination_memory(tap_count)
} CgTermination;

// How many arrivals a bridge remembers. The latest two are the terms that T^-1 leaves free, so
// even a resistive bridge keeps them.
static inline size_t cg_termination_memory(size_t tap_count)
{
  return tap_count < 2 ? 2 : tap_count;
}

// Takes the next arriving sample and returns the reflected one.
static inline double cg_termination_reflect(CgTermination* bridge, double arrival)
{
  double* arrivals = bridge->arrivals;
  double reflected = 0.0;
  for (size_t i = 0; i < bridge->tap_count; ++i) {
    const double older = arrivals[i];
    arrivals[i] = arrival;
    reflected += bridge->taps[i] * arrival;
    arrival = older;
  }
  if (bridge->tap_count == 1) {
    arrivals[1] = arrival;
  }
  return reflected;
}

// Sets the memory to `arrivals`, or if that is null, to what a lossless string clamped at both ends
// would have sent to the bridge on its way to `state`. `scratch` is overwritten.
void cg_termination_load(CgTermination* bridge, const double* arrivals, const CgKState* state,
                         CgWState* scratch);

// |S| at `omega` radians per sample.
double cg_termination_gain(const double* taps, size_t tap_count, double omega);

// The greatest |S| at any frequency.
double cg_termination_peak_gain(const double* taps, size_t tap_count);
