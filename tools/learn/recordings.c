#include "tools/learn/recordings.h"

#include "learn/listen/channels.h"
#include "learn/listen/note.h"
#include "tools/audio/reader.h"

#include <stdlib.h>

enum { BLOCK_FRAMES = 256, MOST_SECONDS = LEARN_MOST_MINUTES * 60 };

typedef float Block[BLOCK_FRAMES * LEARN_MAX_CHANNELS];

static AudioReader* open_recording(const char* path, AudioError* error)
{
  AudioReader* reader = audio_reader_open(path, error);
  if (reader && audio_reader_channels(reader) > LEARN_MAX_CHANNELS) {
    audio_fail(error, "it has more than the limit of %d channels", LEARN_MAX_CHANNELS);
    audio_reader_close(reader);
    return NULL;
  }
  return reader;
}

// For a file that does not state its length. Stops just past the limit. Negative after a failure.
static double count_seconds(AudioReader* reader, AudioError* error)
{
  Block block;
  double seconds = 0.0;
  long frames = BLOCK_FRAMES;
  while (frames == BLOCK_FRAMES && seconds <= MOST_SECONDS) {
    frames = audio_reader_read(reader, block, BLOCK_FRAMES, error);
    seconds += (double)frames / audio_reader_rate(reader);
  }
  return frames < 0 ? -1.0 : seconds;
}

bool recording_probe(const char* path, LearnRecording* recording, AudioError* error)
{
  AudioReader* reader = open_recording(path, error);
  if (!reader) {
    return false;
  }
  double seconds = audio_reader_max_seconds(reader);
  seconds = seconds < AUDIO_MAX_HOURS * 3600.0 ? seconds : count_seconds(reader, error);
  audio_reader_close(reader);
  if (seconds < 0.0) {
    return false;
  }
  *recording = (LearnRecording){.name = path, .frames = (size_t)(seconds * LEARN_RATE) + 1};
  return seconds <= MOST_SECONDS ||
         audio_fail(error, "it is longer than the limit of %d minutes", LEARN_MOST_MINUTES);
}

static bool survey_channels(const char* path, LearnChannels* channels, const atomic_int* stop,
                            AudioError* error)
{
  AudioReader* reader = open_recording(path, error);
  if (!reader) {
    return false;
  }
  channels->count = (size_t)audio_reader_channels(reader);
  Block block;
  long frames = channels->count > 1 ? BLOCK_FRAMES : 0;
  while (frames == BLOCK_FRAMES && !*stop) {
    frames = audio_reader_read(reader, block, BLOCK_FRAMES, error);
    learn_channels_survey(channels, block, frames > 0 ? (size_t)frames : 0);
  }
  audio_reader_close(reader);
  return frames >= 0;
}

static void mix(const void* channels, float* samples, size_t frames)
{
  learn_channels_mix(channels, samples, frames, samples);
}

static long read_mixed(AudioReader* reader, const LearnChannels* channels, float* samples,
                       long most, const atomic_int* stop, AudioError* error)
{
  if ((size_t)audio_reader_channels(reader) != channels->count) {
    audio_fail(error, "it changed while it was being read");
    return -1;
  }
  long done = 0;
  long frames = audio_reader_mix(reader, LEARN_RATE, mix, channels, error) ? 1 : -1;
  while (frames > 0 && !*stop) {
    const long wanted = most - done < LEARN_RATE ? most - done : LEARN_RATE;
    frames = audio_reader_read(reader, samples + done, wanted, error);
    done += frames;
  }
  return frames < 0 ? -1 : done;
}

long recording_read(const LearnRecording* recording, float* samples, const atomic_int* stop,
                    AudioError* error)
{
  LearnChannels channels = {0};
  AudioReader* reader = survey_channels(recording->name, &channels, stop, error)
                            ? audio_reader_open(recording->name, error)
                            : NULL;
  const long count =
      reader ? read_mixed(reader, &channels, samples, (long)recording->frames, stop, error) : -1;
  audio_reader_close(reader);
  return count;
}
