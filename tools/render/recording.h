// An audio file on its way to the resonator. Stereo stays stereo; any other is mixed to mono.
#pragma once

#include "tools/audio/reader.h"

typedef struct {
  const char* name;
  AudioReader* reader;
  bool is_stereo;
  bool ended;
} Recording;

// A `rate` of 0 becomes the file's own, or the nearest that the plugin can run at.
// Reports its failure; close the recording in either case.
bool recording_open(Recording* recording, const char* path, int* rate);
void recording_close(Recording* recording);

// Fills both sides, alike for mono, with silence once the file has ended. Reports its failure.
bool recording_read(Recording* recording, float* left, float* right, size_t frames);
