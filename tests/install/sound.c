#include "tests/install/sound.h"

#include "tests/support/measure.h"
#include "tests/tools/shell.h"
#include "tests/tools/smf.h"

#include <sndfile.h>

#include <math.h>
#include <stdio.h>

enum { FRAMES = 12000, RECORDED_RATE = 48000 };

/// Renders note.wav, and returns its left channel until the next call.
static Signal render_note(const char* renderer)
{
  const Smf smf = smf_of_track(BYTES("\0\x90\x39\x64\x32\x80\x39\0")); // 220 Hz for half a second.
  write_file("note.mid", smf.bytes, smf.size);
  char script[256];
  snprintf(script, sizeof script, "rm -f note.wav; %s note.mid -o note.wav", renderer);
  shell(script);

  static float stereo[2 * FRAMES];
  static float left[FRAMES];
  SF_INFO info = {0};
  SNDFILE* file = sf_open("note.wav", SFM_READ, &info);
  assert_non_null(file);
  assert_int_equal(info.channels, 2);
  assert_int_equal(sf_readf_float(file, stereo, FRAMES), FRAMES);
  sf_close(file);
  for (size_t i = 0; i < FRAMES; ++i) {
    left[i] = stereo[2 * i];
  }

  const Signal note = {left, FRAMES, info.samplerate};
  assert_between(measure_level(note, 220.0), 0.003, 1.0);
  assert_between(cents(measure_partial(note, 220.0, 220.0).frequency, 220.0), -5.0, 5.0);
  return note;
}

void assert_plays(const char* renderer)
{
  render_note(renderer);
}

static double second_partial_db(Signal note)
{
  return 20.0 * log10(measure_level(note, 440.0) / measure_level(note, 220.0));
}

// The note has a second partial that no default gives, so only a learned preset can pass.
static void record_hollow_note(void)
{
  static float samples[RECORDED_RATE];
  for (size_t i = 0; i < RECORDED_RATE; ++i) {
    const double time = (double)i / RECORDED_RATE;
    const double phase = 2.0 * M_PI * 220.0 * time;
    samples[i] = (float)(0.3 * exp(-3.0 * time) *
                         (sin(phase) + 0.05 * sin(2.0 * phase) + 0.5 * sin(3.0 * phase)));
  }
  SF_INFO info = {
      .samplerate = RECORDED_RATE, .channels = 1, .format = SF_FORMAT_WAV | SF_FORMAT_PCM_24};
  SNDFILE* file = sf_open("hollow.wav", SFM_WRITE, &info);
  assert_non_null(file);
  assert_int_equal(sf_writef_float(file, samples, RECORDED_RATE), RECORDED_RATE);
  sf_close(file);
}

void assert_learns_and_plays(const char* folder)
{
  char script[256];
  record_hollow_note();
  snprintf(script, sizeof script, "'%s/catgut-learn' hollow.wav --name Hollow", folder);
  assert_contains(shell(script), " 57  A3 ");
  snprintf(script, sizeof script, "'%s/catgut-render'", folder);
  assert_at_least(second_partial_db(render_note(script)), -15.0);
  snprintf(script, sizeof script, "'%s/catgut-render' --preset Hollow", folder);
  assert_between(second_partial_db(render_note(script)), -29.0, -23.0);
  shell("rm -r .lv2/*[Hh]ollow*");
}
