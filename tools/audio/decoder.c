#define _GNU_SOURCE // tee()
#include "tools/audio/decoder.h"

#include "tools/audio/formats.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_TRAILER_SIZE = 4096 };

#define CONVERT "convert it to WAV or FLAC, as with: ffmpeg -i FILE new.flac"

static bool explain_refusal(int descriptor, const struct stat* status, AudioError* error)
{
  if (!S_ISREG(status->st_mode)) {
    return audio_fail(error, "it is not audio that can be read from a pipe; send WAV, or a file");
  }
  if (status->st_size == 0) {
    return audio_fail(error, "the file is empty");
  }
  const char* format = audio_unreadable_format(descriptor);
  if (format && strcmp(format, "MIDI") == 0) {
    return audio_fail(error, "it is MIDI, not audio");
  }
  if (format) {
    return audio_fail(error, "it is %s, which is not supported; " CONVERT, format);
  }
  if (sf_error(NULL) == SF_ERR_UNRECOGNISED_FORMAT) {
    return audio_fail(error, "it is not in a known audio format; use WAV, AIFF, FLAC, MP3, "
                             "Ogg Vorbis or Opus");
  }
  return audio_fail(error, "it is damaged, or its encoding is not supported (%s); " CONVERT,
                    sf_strerror(NULL));
}

static bool is_mpeg(int format)
{
  const int encoding = format & SF_FORMAT_SUBMASK;
  return encoding == SF_FORMAT_MPEG_LAYER_I || encoding == SF_FORMAT_MPEG_LAYER_II ||
         encoding == SF_FORMAT_MPEG_LAYER_III;
}

static bool fail_mpeg(const AudioDecoder* decoder, AudioError* error)
{
  if (mpg123_errcode(decoder->mpeg) == MPG123_BAD_OUTFORMAT) {
    return audio_fail(error, "its sample rate changes midway; " CONVERT);
  }
  return audio_fail(error, "it is damaged (%s)", mpg123_strerror(decoder->mpeg));
}

// libsndfile stops at the length that an MP3's first frame suggests, which is wrong if the bit rate
// varies and there is no Xing header, or if files were joined. libmpg123 can count the frames.
static bool open_mpeg(AudioDecoder* decoder, AudioError* error)
{
  mpg123_handle* mpeg = decoder->mpeg = mpg123_new(NULL, NULL);
  if (!mpeg) {
    return audio_fail(error, "out of memory");
  }
  mpg123_param(mpeg, MPG123_ADD_FLAGS, MPG123_QUIET, 0);
  mpg123_param(mpeg, MPG123_REMOVE_FLAGS, MPG123_AUTO_RESAMPLE, 0);
  mpg123_param(mpeg, MPG123_RESYNC_LIMIT, -1, 0); // Passes over tags and padding of any size.
  mpg123_format_none(mpeg);
  mpg123_format2(mpeg, 0, MPG123_MONO | MPG123_STEREO, MPG123_ENC_FLOAT_32);
  const bool is_file = lseek(decoder->descriptor, 0, SEEK_SET) == 0;
  long rate = 0;
  if (mpg123_open_fd(mpeg, decoder->descriptor) != MPG123_OK ||
      mpg123_getformat(mpeg, &rate, &decoder->channels, NULL) != MPG123_OK ||
      mpg123_format_none(mpeg) != MPG123_OK ||
      mpg123_format(mpeg, rate, decoder->channels, MPG123_ENC_FLOAT_32) != MPG123_OK ||
      (is_file && mpg123_scan(mpeg) != MPG123_OK)) {
    return fail_mpeg(decoder, error);
  }
  decoder->rate = (int)rate;
  decoder->frames = is_file ? mpg123_length(mpeg) : -1;
  return true;
}

// libsndfile 1.2.0 reads outside its buffer when it finds MP3 in a pipe, so it must not see any.
// tee() copies the first bytes and leaves them in the pipe.
static bool is_piped_mpeg(int descriptor)
{
  unsigned char head[3] = {0};
  int copy[2];
  if (pipe2(copy, O_CLOEXEC) != 0) {
    return false;
  }
  const bool has_head =
      tee(descriptor, copy[1], sizeof head, 0) > 0 && read(copy[0], head, sizeof head) > 0;
  close(copy[0]);
  close(copy[1]);
  return has_head && (memcmp(head, "ID3", 3) == 0 || (head[0] == 0xFF && head[1] >= 0xE0));
}

bool audio_decoder_open(AudioDecoder* decoder, const char* path, AudioError* error)
{
  // libsndfile words the system's errors poorly, and takes a folder for an unknown format.
  *decoder = (AudioDecoder){.descriptor = open(path, O_RDONLY | O_CLOEXEC)};
  struct stat status;
  if (decoder->descriptor < 0 || fstat(decoder->descriptor, &status) != 0) {
    return audio_fail(error, "%s", strerror(errno));
  }
  if (S_ISDIR(status.st_mode)) {
    return audio_fail(error, "%s", strerror(EISDIR));
  }
  if (S_ISFIFO(status.st_mode) && is_piped_mpeg(decoder->descriptor)) {
    return open_mpeg(decoder, error);
  }
  // It needs the name, by whose extension it knows the formats that have no signature.
  SF_INFO info = {0};
  const bool is_file = S_ISREG(status.st_mode);
  decoder->file = is_file ? sf_open(path, SFM_READ, &info)
                          : sf_open_fd(dup(decoder->descriptor), SFM_READ, &info, SF_TRUE);
  if (!decoder->file) {
    return explain_refusal(decoder->descriptor, &status, error);
  }
  if (audio_is_chained_ogg(decoder->descriptor)) {
    return audio_fail(error, "it is a chain of Ogg streams, which is not supported; " CONVERT);
  }
  const bool is_ogg = (info.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_OGG;
  decoder->may_end_early = !is_file && (is_ogg || is_mpeg(info.format));
  decoder->rate = info.samplerate;
  decoder->channels = info.channels;
  decoder->frames = is_file && info.seekable && info.frames != SF_COUNT_MAX ? info.frames : -1;
  return !is_file || !is_mpeg(info.format) || open_mpeg(decoder, error);
}

void audio_decoder_close(AudioDecoder* decoder)
{
  mpg123_delete(decoder->mpeg);
  if (decoder->file) {
    sf_close(decoder->file);
  }
  if (decoder->descriptor >= 0) {
    close(decoder->descriptor);
  }
}

static long read_mpeg(AudioDecoder* decoder, float* samples, long most, AudioError* error)
{
  const size_t frame_size = (size_t)decoder->channels * sizeof *samples;
  size_t size = 0;
  int result = MPG123_NEW_FORMAT;
  while (result == MPG123_NEW_FORMAT && size == 0) {
    result = mpg123_read(decoder->mpeg, samples, (size_t)most * frame_size, &size);
  }
  if (result != MPG123_OK && result != MPG123_DONE && result != MPG123_NEW_FORMAT) {
    fail_mpeg(decoder, error);
    return -1;
  }
  return (long)(size / frame_size);
}

// Whether more is left than padding and a tag would explain.
static bool has_leftovers(int descriptor)
{
  char bytes[MAX_TRAILER_SIZE + 1];
  size_t size = 0;
  for (ssize_t count = 1; count > 0 && size<sizeof bytes; size += count> 0 ? (size_t)count : 0) {
    count = read(descriptor, bytes + size, sizeof bytes - size);
  }
  return size > MAX_TRAILER_SIZE;
}

long audio_decoder_read(AudioDecoder* decoder, float* samples, long most, AudioError* error)
{
  if (decoder->mpeg) {
    return read_mpeg(decoder, samples, most, error);
  }
  const sf_count_t frames = sf_readf_float(decoder->file, samples, most);
  if (sf_error(decoder->file)) {
    audio_fail(error, "it is damaged or cut short (%s)", sf_strerror(decoder->file));
    return -1;
  }
  if (frames == 0 && decoder->may_end_early && has_leftovers(decoder->descriptor)) {
    audio_fail(error, "more follows its first stream than can be read from a pipe; give a file");
    return -1;
  }
  return (long)frames;
}
