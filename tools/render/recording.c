#include "tools/render/recording.h"

#include "tools/render/options.h"
#include "tools/report/report.h"

#include <math.h>

enum { CHUNK_FRAMES = 512 };

static bool fail(const Recording* recording, const AudioError* error)
{
  return report("cannot read %s: %s", recording->name, error->text);
}

bool recording_open(Recording* recording, const char* path, int* rate)
{
  AudioError error;
  *recording = (Recording){.name = path, .reader = audio_reader_open(path, &error)};
  if (!recording->reader) {
    return fail(recording, &error);
  }
  if (*rate == 0) {
    *rate = (int)fmin(fmax(audio_reader_rate(recording->reader), MIN_RATE), MAX_RATE);
  }
  recording->is_stereo = audio_reader_channels(recording->reader) == 2;
  return audio_reader_convert(recording->reader, *rate, !recording->is_stereo, &error) ||
         fail(recording, &error);
}

void recording_close(Recording* recording)
{
  audio_reader_close(recording->reader);
}

bool recording_read(Recording* recording, float* left, float* right, size_t frames)
{
  const size_t channels = recording->is_stereo ? 2 : 1;
  for (size_t done = 0; done < frames;) {
    float chunk[2 * CHUNK_FRAMES] = {0};
    const size_t wanted = frames - done < CHUNK_FRAMES ? frames - done : CHUNK_FRAMES;
    AudioError error;
    const long count = audio_reader_read(recording->reader, chunk, (long)wanted, &error);
    if (count < 0) {
      return fail(recording, &error);
    }
    recording->ended = (size_t)count < wanted;
    for (size_t i = 0; i < wanted; ++i, ++done) {
      left[done] = chunk[channels * i];
      right[done] = chunk[channels * i + channels - 1];
    }
  }
  return true;
}
