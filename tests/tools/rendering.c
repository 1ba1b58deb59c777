#include "tests/tools/rendering.h"

#include "tests/tools/smf.h"

#include <stdio.h>

Audio measure(const char* path)
{
  Audio audio = {.onset = -1};
  SNDFILE* file = sf_open(path, SFM_READ, &audio.info);
  assert_non_null(file);
  assert_int_equal(audio.info.channels, 2);
  audio.seconds = (double)audio.info.frames / audio.info.samplerate;
  double samples[2048];
  sf_count_t index = 0;
  for (sf_count_t count; (count = sf_read_double(file, samples, 2048)) > 0;) {
    for (sf_count_t i = 0; i < count; ++i, ++index) {
      audio.peak = fmax(audio.peak, fabs(samples[i]));
      if (audio.onset < 0 && samples[i] != 0) {
        audio.onset = index / 2;
      }
      if (index / 2 >= audio.info.frames - 64) {
        audio.final_peak = fmax(audio.final_peak, fabs(samples[i]));
      }
    }
  }
  sf_close(file);
  return audio;
}

void write_midi(const char* track, size_t size)
{
  const Smf smf = smf_of_track(track, size);
  write_file("in.mid", smf.bytes, smf.size);
}

Audio render(const char* script)
{
  shell(script);
  return measure("out.wav");
}

void assert_fails(int status, const char* script, const char* message)
{
  char before[256];
  snprintf(before, sizeof before, "%s", shell("echo older >out.wav; ls -A; cat out.wav"));
  assert_contains(shell_expect(status, script), message);
  assert_string_equal(shell("ls -A; cat out.wav"), before);
}

Signal listen_to_channel(const char* path, int channel, double from, double to)
{
  static float samples[1 << 16];
  SF_INFO info = {0};
  SNDFILE* file = sf_open(path, SFM_READ, &info);
  assert_non_null(file);
  const size_t count = (size_t)((to - from) * info.samplerate);
  assert_true(count <= sizeof samples / sizeof *samples);
  assert_true(sf_seek(file, (sf_count_t)(from * info.samplerate), SEEK_SET) >= 0);
  for (size_t i = 0; i < count; ++i) {
    float frame[2];
    assert_int_equal(sf_readf_float(file, frame, 1), 1);
    samples[i] = frame[channel];
  }
  sf_close(file);
  return (Signal){samples, count, info.samplerate};
}

Signal listen_to(const char* path, double from, double to)
{
  return listen_to_channel(path, 0, from, to);
}
