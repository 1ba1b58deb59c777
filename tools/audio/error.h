// Why an audio file cannot be read.
#pragma once

#include <stdbool.h>

// Reads well after the file's name and a colon.
typedef struct {
  char text[256];
} AudioError;

// Returns false, for the caller to pass on.
__attribute__((format(printf, 2, 3))) bool audio_fail(AudioError* error, const char* format, ...);
