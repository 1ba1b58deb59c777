// Streams an audio file of any common format, depth, rate and number of channels as floats.
// A reader belongs to one thread. Its memory does not grow with the length of the file.
#pragma once

#include "tools/audio/error.h"

#include <stddef.h>

enum { AUDIO_MAX_HOURS = 4 };

typedef struct AudioReader AudioReader;

// Returns NULL, with the cause in `error`, if the file cannot be read or is too long.
AudioReader* audio_reader_open(const char* path, AudioError* error);
void audio_reader_close(AudioReader* reader);

// Optional, once, before the first read: resamples to `rate`, and with `mono` averages the
// channels.
bool audio_reader_convert(AudioReader* reader, int rate, bool mono, AudioError* error);

// Turns interleaved frames into one sample each, in place.
typedef void (*AudioMixer)(const void* context, float* samples, size_t frames);

// In place of audio_reader_convert(), for sound that is analysed rather than heard: `mixer` makes
// it mono, and a quicker resampler gives up the top tenth of the band.
bool audio_reader_mix(AudioReader* reader, int rate, AudioMixer mixer, const void* context,
                      AudioError* error);

// Of what is read: the file's own, unless converted.
int audio_reader_rate(const AudioReader* reader);
int audio_reader_channels(const AudioReader* reader);

// The file's length, or the longest allowed if that cannot be known yet, as in a pipe.
double audio_reader_max_seconds(const AudioReader* reader);

// Reads interleaved frames, every sample finite, with full scale at ±1. Returns their number, which
// is less than `frames` only at the end, or -1 with the cause in `error`.
long audio_reader_read(AudioReader* reader, float* samples, long frames, AudioError* error);
