#include "tools/audio/reader.h"

#include "tools/audio/decoder.h"

#include <samplerate.h>

#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

// libsndfile opens no file of more than 1024 channels, so a chunk always holds some frames.
enum { CHUNK_SAMPLES = 4096, MAX_SECONDS = AUDIO_MAX_HOURS * 3600 };

struct AudioReader {
  AudioDecoder decoder;
  int rate;
  int channels;
  AudioMixer mixer; // NULL averages the channels.
  const void* mixer_context;
  SRC_STATE* resampler; // NULL if the rates agree.
  int64_t frames_decoded;
  bool ended;
  AudioError error; // Empty until a failure.
  float chunk[CHUNK_SAMPLES];
};

static bool check_length(const AudioDecoder* decoder, int64_t frames, AudioError* error)
{
  return frames <= (int64_t)MAX_SECONDS * decoder->rate ||
         audio_fail(error, "longer than the limit of %d hours", AUDIO_MAX_HOURS);
}

static bool check_finite(const float* samples, long count, AudioError* error)
{
  for (long i = 0; i < count; ++i) {
    if (!isfinite(samples[i])) {
      return audio_fail(error, "it holds a sample that is not a finite number");
    }
  }
  return true;
}

// Leaves the mean of each frame's channels at the front.
static void mix_down(float* samples, long frames, int channels)
{
  for (long frame = 0; frame < frames; ++frame) {
    double sum = 0;
    for (int channel = 0; channel < channels; ++channel) {
      sum += (double)samples[frame * channels + channel];
    }
    samples[frame] = (float)(sum / channels);
  }
}

// Decodes up to `most` frames into the chunk. Returns 0 at the end or after a failure.
static long read_chunk(AudioReader* reader, long most)
{
  AudioDecoder* decoder = &reader->decoder;
  AudioError* error = &reader->error;
  const long room = CHUNK_SAMPLES / decoder->channels;
  const long frames = audio_decoder_read(decoder, reader->chunk, most < room ? most : room, error);
  if (frames < 0 || !check_length(decoder, reader->frames_decoded + frames, error) ||
      !check_finite(reader->chunk, frames * decoder->channels, error)) {
    return 0;
  }
  reader->frames_decoded += frames;
  if (reader->mixer) {
    reader->mixer(reader->mixer_context, reader->chunk, (size_t)frames);
  } else if (reader->channels < decoder->channels) {
    mix_down(reader->chunk, frames, decoder->channels);
  }
  return frames;
}

static long feed_resampler(void* handle, float** samples)
{
  AudioReader* reader = handle;
  *samples = reader->chunk;
  return reader->error.text[0] ? 0 : read_chunk(reader, CHUNK_SAMPLES);
}

AudioReader* audio_reader_open(const char* path, AudioError* error)
{
  AudioReader* reader = calloc(1, sizeof *reader);
  if (!reader) {
    audio_fail(error, "out of memory");
    return NULL;
  }
  AudioDecoder* decoder = &reader->decoder;
  // libsndfile keeps the cause of a failure to open in one place for all threads.
  static pthread_mutex_t opening = PTHREAD_MUTEX_INITIALIZER;
  pthread_mutex_lock(&opening);
  const bool is_open = audio_decoder_open(decoder, path, error);
  pthread_mutex_unlock(&opening);
  if (!is_open || !check_length(decoder, decoder->frames, error)) {
    audio_reader_close(reader);
    return NULL;
  }
  reader->rate = decoder->rate;
  reader->channels = decoder->channels;
  return reader;
}

void audio_reader_close(AudioReader* reader)
{
  if (reader) {
    audio_decoder_close(&reader->decoder);
    src_delete(reader->resampler);
    free(reader);
  }
}

static double ratio_of(const AudioReader* reader)
{
  return (double)reader->rate / reader->decoder.rate;
}

static bool resample(AudioReader* reader, int rate, int quality, AudioError* error)
{
  reader->rate = rate;
  if (rate == reader->decoder.rate) {
    return true;
  }
  if (!src_is_valid_ratio(ratio_of(reader))) {
    return audio_fail(error, "its rate of %d Hz is too far from %d Hz to be resampled",
                      reader->decoder.rate, rate);
  }
  int code = 0;
  reader->resampler = src_callback_new(feed_resampler, quality, reader->channels, &code, reader);
  return reader->resampler || audio_fail(error, "it cannot be resampled (%s)", src_strerror(code));
}

bool audio_reader_convert(AudioReader* reader, int rate, bool mono, AudioError* error)
{
  reader->channels = mono ? 1 : reader->decoder.channels;
  return resample(reader, rate, SRC_SINC_BEST_QUALITY, error);
}

bool audio_reader_mix(AudioReader* reader, int rate, AudioMixer mixer, const void* context,
                      AudioError* error)
{
  reader->channels = 1;
  reader->mixer = mixer;
  reader->mixer_context = context;
  return resample(reader, rate, SRC_SINC_MEDIUM_QUALITY, error);
}

int audio_reader_rate(const AudioReader* reader)
{
  return reader->rate;
}

int audio_reader_channels(const AudioReader* reader)
{
  return reader->channels;
}

double audio_reader_max_seconds(const AudioReader* reader)
{
  const AudioDecoder* decoder = &reader->decoder;
  return decoder->frames >= 0 ? (double)decoder->frames / decoder->rate : MAX_SECONDS;
}

static long read_some(AudioReader* reader, float* samples, long most)
{
  if (reader->resampler) {
    const long frames = src_callback_read(reader->resampler, ratio_of(reader), most, samples);
    // The filter's overshoot can carry the largest floats to infinity.
    return check_finite(samples, frames * reader->channels, &reader->error) ? frames : 0;
  }
  const long frames = read_chunk(reader, most);
  memcpy(samples, reader->chunk, (size_t)(frames * reader->channels) * sizeof *samples);
  return frames;
}

long audio_reader_read(AudioReader* reader, float* samples, long frames, AudioError* error)
{
  long done = 0;
  while (done < frames && !reader->ended) {
    const long count = read_some(reader, samples + done * reader->channels, frames - done);
    reader->ended = count == 0;
    done += count;
  }
  if (reader->error.text[0]) {
    *error = reader->error;
    return -1;
  }
  return done;
}
