// The benchmark's measurements. Times are the thread's CPU time.
#pragma once

#include "tests/bench/bench.h"

#include <stddef.h>

typedef struct {
  const Synth* synth;
  const Workload* workload;
  double cost; // Nanoseconds per voice and sample
} Entry;

double thread_seconds(void);

/// Sorts the values.
double median(double* values, size_t count);

/// Finds each entry's best cost, note-ons included. They take turns, so as to meet the same
/// machine. Exits if one is silent or not finite.
void race(Entry* entries, size_t count, int runs, int seconds);

/// The fundamental's distance from equal temperament in cents, or infinity if none is found.
double tuning_error(const Synth* synth, const Workload* sound, int key);
