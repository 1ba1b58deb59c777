// The reader of audio files, on its own.
#include "tests/support/measure.h"
#include "tests/support/random.h"
#include "tests/tools/shell.h"
#include "tools/audio/reader.h"

#include <sndfile.h>

#include <stdio.h>

enum { RATE = 44100, MP3 = SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III };

static float samples[6 * RATE];

static void write_samples(const char* path, int format, int rate, int channels, long frames)
{
  SF_INFO info = {.samplerate = rate, .channels = channels, .format = format};
  SNDFILE* file = sf_open(path, SFM_WRITE, &info);
  assert_non_null(file);
  int mode = SF_BITRATE_MODE_VARIABLE;
  sf_command(file, SFC_SET_BITRATE_MODE, &mode, sizeof mode);
  assert_int_equal(sf_writef_float(file, samples, frames), frames);
  sf_close(file);
}

// Two seconds: a burst of noise, which takes many bits, and then 220 Hz, which takes few.
static void write_noise_then_sine(const char* path, int format, int rate)
{
  Random random = random_seed(1);
  for (int i = 0; i < 2 * rate; ++i) {
    samples[i] = i < rate / 8 ? (float)random_below(&random, 1000) / 1000 - 0.5F
                              : (float)(0.5 * sin(2 * MEASURE_PI * 220 * i / rate));
  }
  write_samples(path, format, rate, 1, 2L * rate);
}

// Leaves the mono file in `samples`, and returns its length in seconds.
static double read_whole(const char* path)
{
  AudioError error;
  AudioReader* reader = audio_reader_open(path, &error);
  if (!reader) {
    fail_msg("refused: %s", error.text);
  }
  const long frames = audio_reader_read(reader, samples, sizeof samples / sizeof *samples, &error);
  const double seconds = (double)frames / audio_reader_rate(reader);
  assert_true(audio_reader_max_seconds(reader) > seconds - 0.1);
  audio_reader_close(reader);
  return seconds;
}

static void assert_refused(const char* cause)
{
  AudioError error;
  AudioReader* reader = audio_reader_open("in", &error);
  if (reader) {
    assert_int_equal(audio_reader_read(reader, samples, 6L * RATE, &error), -1);
  }
  audio_reader_close(reader);
  assert_contains(error.text, cause);
}

TEST(channels_stay_apart_at_any_rate)
{
  Random random = random_seed(3);
  for (int round = 0; round < 4; ++round) {
    const int channels = 2 + (int)random_below(&random, 5);
    const int rate = round == 0 ? 8000 : 6000 + (int)random_below(&random, 6000);
    for (int i = 0; i < 2000 * channels; ++i) {
      samples[i] = 0.1F * (float)(i % channels);
    }
    write_samples("in", SF_FORMAT_FLAC | SF_FORMAT_PCM_24, 8000, channels, 2000);
    memset(samples, 0, sizeof samples);
    AudioError error;
    AudioReader* reader = audio_reader_open("in", &error);
    assert_true(reader && audio_reader_convert(reader, rate, false, &error));
    assert_int_equal(audio_reader_channels(reader), channels);
    assert_between(audio_reader_read(reader, samples, rate, &error) - rate / 4.0, -2, 2);
    assert_int_equal(audio_reader_read(reader, samples, rate, &error), 0);
    audio_reader_close(reader);
    for (int channel = 0; channel < channels; ++channel) {
      assert_between(samples[rate / 8 * channels + channel] - 0.1 * channel, -1e-4, 1e-4);
    }
  }
}

TEST(an_mp3_is_read_whole_whatever_its_header_says)
{
  write_noise_then_sine("tagged", MP3, RATE);
  assert_between(read_whole("tagged"), 2, 2);
  // The Xing header is the first frame: 417 bytes at 128 kbit/s.
  shell("head -c 417 tagged | grep -qa Xing; tail -c +418 tagged >bare; cat tagged tagged >joined;"
        "head -c -50 bare >cut; (cat bare; head -c 5000 /dev/zero) >padded");
  assert_between(read_whole("bare"), 2, 2.1);
  assert_between(measure_level(signal_slice((Signal){samples, 2UL * RATE, RATE}, 1.7, 2), 220),
                 0.48, 0.52);
  assert_between(read_whole("joined"), 4, 4.2);
  assert_between(read_whole("cut"), 1.95, 2.1);
  assert_between(read_whole("padded"), 2, 2.1);
}

TEST(a_file_that_could_be_read_only_in_part_is_refused)
{
  write_noise_then_sine("a", MP3, 8000);
  write_noise_then_sine("b", MP3, 16000);
  shell("cat a b >in");
  assert_refused("its sample rate changes");
  write_noise_then_sine("a", SF_FORMAT_OGG | SF_FORMAT_VORBIS, 8000);
  write_noise_then_sine("b", SF_FORMAT_OGG | SF_FORMAT_VORBIS, 8000);
  assert_between(read_whole("a"), 2, 2);
  shell("cat a b >in");
  assert_refused("a chain of Ogg streams");
}

TEST(an_unreadable_format_is_named_with_what_to_use)
{
  write_file("in", BYTES("\0\0\0\x1C"
                         "ftypM4A \0\0\2\0M4A isomiso2"));
  assert_refused("it is M4A or MP4, which is not supported; convert it to WAV or FLAC");
  write_file("in", BYTES("OggS\0\2\0\0\0\0\0\0\0\0\1\0\0\0\0\0\0\0\0\0\0\0\1\x33\177FLAC\1\0"));
  assert_refused("it is Ogg FLAC, which is not supported; convert it to WAV or FLAC");
  write_file("in", BYTES("MThd\0\0\0\6\0\0\0\1\0\x60"));
  assert_refused("it is MIDI, not audio");
  write_file("in", BYTES("RIFF\x0C\0\0\0WAVEfmt \0\0\0\0"));
  assert_refused("it is damaged");
  write_file("in", BYTES(""));
  assert_refused("the file is empty");
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      SHELL_TEST(channels_stay_apart_at_any_rate),
      SHELL_TEST(an_mp3_is_read_whole_whatever_its_header_says),
      SHELL_TEST(a_file_that_could_be_read_only_in_part_is_refused),
      SHELL_TEST(an_unreadable_format_is_named_with_what_to_use),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
