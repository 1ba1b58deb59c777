// An instance's memory at 48 kHz, and the page faults that run() takes on first using it.
#pragma once

enum { FOOTPRINT_LIMIT = 24 }; // MiB

typedef struct {
  double mebibytes;  // Of the heap, with the test host's small share
  long first_faults; // In a library's first instance, whose code has yet to be paged in
  long own_faults;   // In a second instance that plays the same: only its own memory is new
} Footprint;

/// What the whole process has allocated.
double heap_mebibytes(void);

/// Plays every preset, then seeded random controls and events.
Footprint measure_footprint(const char* uri);
