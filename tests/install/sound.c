#include "tests/install/sound.h"

#include "tests/support/measure.h"
#include "tests/tools/shell.h"
#include "tests/tools/smf.h"

#include <sndfile.h>

#include <stdio.h>

enum { FRAMES = 12000 };

void assert_plays(const char* renderer)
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
}
