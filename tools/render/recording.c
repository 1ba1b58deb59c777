#include "tools/render/recording.h"

#include "tools/midi/reader.h"
#include "tools/render/options.h"
#include "tools/render/report.h"

#include <samplerate.h>
#include <sndfile.h>

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// libsndfile opens no file of more than 1024 channels, so a chunk always holds some frames.
enum { CHUNK_SAMPLES = 4096, MAX_SECONDS = MIDI_MAX_HOURS * 3600 };

struct Recording {
  const char* name;
  SNDFILE* file;
  SF_INFO info;
  SRC_STATE* resampler; // NULL if the rates agree.
  double ratio;
  sf_count_t frames_read;
  bool failed;
  bool ended;
  float chunk[CHUNK_SAMPLES];
};

static bool fail(Recording* recording, const char* cause)
{
  recording->failed = true;
  return report("cannot read %s: %s", recording->name, cause);
}

static bool check_length(Recording* recording, sf_count_t frames)
{
  if (frames > (sf_count_t)MAX_SECONDS * recording->info.samplerate) {
    recording->failed = true;
    report("%s: longer than the limit of %d hours", recording->name, MIDI_MAX_HOURS);
  }
  return !recording->failed;
}

static bool knows_length(const Recording* recording)
{
  return recording->info.seekable && recording->info.frames != SF_COUNT_MAX;
}

// Leaves the mean of each frame's channels at the front of the chunk.
static bool mix_down(Recording* recording, sf_count_t frames)
{
  const int channels = recording->info.channels;
  for (sf_count_t frame = 0; frame < frames; ++frame) {
    double sum = 0;
    for (int channel = 0; channel < channels; ++channel) {
      sum += (double)recording->chunk[frame * channels + channel];
    }
    if (!isfinite(sum)) {
      return fail(recording, "it holds a sample that is not a finite number");
    }
    recording->chunk[frame] = (float)(sum / channels);
  }
  return true;
}

// Reads up to `most` mono frames into the chunk. Returns 0 at the end or after a failure.
static long read_chunk(Recording* recording, long most)
{
  const long room = CHUNK_SAMPLES / recording->info.channels;
  const sf_count_t frames =
      sf_readf_float(recording->file, recording->chunk, most < room ? most : room);
  recording->frames_read += frames;
  if (sf_error(recording->file)) {
    fail(recording, sf_strerror(recording->file));
    return 0;
  }
  return check_length(recording, recording->frames_read) && mix_down(recording, frames)
             ? (long)frames
             : 0;
}

static long feed_resampler(void* handle, float** samples)
{
  Recording* recording = handle;
  *samples = recording->chunk;
  return recording->failed ? 0 : read_chunk(recording, CHUNK_SAMPLES);
}

// libsndfile words the system's errors poorly, and takes a folder for an unknown format.
static bool open_file(Recording* recording)
{
  struct stat status;
  if (access(recording->name, R_OK) != 0 || stat(recording->name, &status) != 0) {
    return fail(recording, strerror(errno));
  }
  if (S_ISDIR(status.st_mode)) {
    return fail(recording, strerror(EISDIR));
  }
  recording->file = sf_open(recording->name, SFM_READ, &recording->info);
  if (!recording->file) {
    return fail(recording, sf_strerror(NULL));
  }
  return !knows_length(recording) || check_length(recording, recording->info.frames);
}

static bool match_rate(Recording* recording, int* rate)
{
  const int own = recording->info.samplerate;
  if (*rate == 0) {
    *rate = (int)fmin(fmax(own, MIN_RATE), MAX_RATE);
  }
  if (*rate == own) {
    return true;
  }
  recording->ratio = (double)*rate / own;
  if (!src_is_valid_ratio(recording->ratio)) {
    return report("cannot resample %s from %d to %d Hz", recording->name, own, *rate);
  }
  int error = 0;
  recording->resampler =
      src_callback_new(feed_resampler, SRC_SINC_BEST_QUALITY, 1, &error, recording);
  return recording->resampler || fail(recording, src_strerror(error));
}

Recording* recording_open(const char* path, int* rate)
{
  Recording* recording = calloc(1, sizeof *recording);
  if (!recording) {
    report("out of memory");
    return NULL;
  }
  recording->name = path;
  if (!open_file(recording) || !match_rate(recording, rate)) {
    recording_close(recording);
    return NULL;
  }
  return recording;
}

void recording_close(Recording* recording)
{
  if (!recording) {
    return;
  }
  if (recording->file) {
    sf_close(recording->file);
  }
  src_delete(recording->resampler);
  free(recording);
}

double recording_max_seconds(const Recording* recording)
{
  return knows_length(recording) ? (double)recording->info.frames / recording->info.samplerate
                                 : MAX_SECONDS;
}

static long read_some(Recording* recording, float* samples, long most)
{
  if (recording->resampler) {
    return src_callback_read(recording->resampler, recording->ratio, most, samples);
  }
  const long frames = read_chunk(recording, most);
  memcpy(samples, recording->chunk, (size_t)frames * sizeof *samples);
  return frames;
}

bool recording_read(Recording* recording, float* samples, size_t frames)
{
  size_t done = 0;
  while (done < frames && !recording->ended) {
    const long count = read_some(recording, samples + done, (long)(frames - done));
    recording->ended = count == 0;
    done += (size_t)count;
  }
  memset(samples + done, 0, (frames - done) * sizeof *samples);
  return !recording->failed;
}

bool recording_ended(const Recording* recording)
{
  return recording->ended;
}
