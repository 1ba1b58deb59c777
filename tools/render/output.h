// An audio file that appears whole or not at all. It is written under a temporary name, which a
// failure or a terminating signal removes. Only one may be open at a time.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct Output Output;

// `max_seconds` decides whether a WAV file needs 64-bit sizes. Each function reports its failure.
Output* output_open(const char* path, int rate, double max_seconds);

// Samples beyond ±1 are clipped.
bool output_write(Output* output, const float* left, const float* right, size_t frames);

// Gives the file its name, in place of any older one.
bool output_commit(Output* output);

// Discards the file unless it was committed.
void output_free(Output* output);
