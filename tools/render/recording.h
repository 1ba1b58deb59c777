// An audio file on its way to the resonator: streamed, mixed down to mono and resampled.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct Recording Recording;

// A `rate` of 0 becomes the file's own, or the nearest that the plugin can run at.
// Reports its failure and returns NULL.
Recording* recording_open(const char* path, int* rate);
void recording_close(Recording* recording);

// The length that the header states, or the longest allowed if it cannot be trusted, as in a pipe.
double recording_max_seconds(const Recording* recording);

// Fills `samples`, with silence once the file has ended. Reports its failure.
bool recording_read(Recording* recording, float* samples, size_t frames);
bool recording_ended(const Recording* recording);
