// Decodes an audio file to interleaved floats, at its own rate.
#pragma once

#include "tools/audio/error.h"

#include <mpg123.h>
#include <sndfile.h>

#include <stdint.h>

typedef struct {
  int rate;
  int channels;
  int64_t frames; // Negative if the file does not say, or cannot be trusted, as in a pipe.

  int descriptor;
  bool may_end_early; // A stream in which joined files cannot be seen beforehand.
  SNDFILE* file;
  mpg123_handle* mpeg; // Decodes in place of `file`, unless it is NULL.
} AudioDecoder;

// Close the decoder even after a failure.
bool audio_decoder_open(AudioDecoder* decoder, const char* path, AudioError* error);
void audio_decoder_close(AudioDecoder* decoder);

// Returns the number of frames read, up to `most`: 0 at the end, and -1 after a failure.
long audio_decoder_read(AudioDecoder* decoder, float* samples, long most, AudioError* error);
