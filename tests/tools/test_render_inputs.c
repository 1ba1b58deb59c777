// What the renderer reads: tunings, recordings, and MIDI files with the quirks of real ones.
#include "tests/support/random.h"
#include "tests/tools/rendering.h"
#include "tests/tools/smf.h"

#include <stdio.h>
#include <stdlib.h>

#define RESONATE RENDER "--input in.wav -o out.wav "
#define DRY "--set mix=0 --set gain=0 "

enum { FLOAT_WAV = SF_FORMAT_WAV | SF_FORMAT_FLOAT, PCM_WAV = SF_FORMAT_WAV | SF_FORMAT_PCM_16 };

static SNDFILE* create(const char* path, int format, int rate, int channels)
{
  SF_INFO info = {.samplerate = rate, .channels = channels, .format = format};
  SNDFILE* file = sf_open(path, SFM_WRITE, &info);
  assert_non_null(file);
  return file;
}

// One second of 220 Hz, all in the last channel.
static void write_tone(const char* path, int format, int rate, int channels, float amplitude)
{
  SNDFILE* file = create(path, format, rate, channels);
  float* samples = calloc((size_t)rate * (size_t)channels, sizeof *samples);
  assert_non_null(samples);
  for (int i = 0; i < rate; ++i) {
    samples[(i + 1) * channels - 1] = amplitude * (float)sin(2 * MEASURE_PI * 220 * i / rate);
  }
  assert_int_equal(sf_writef_float(file, samples, rate), rate);
  free(samples);
  sf_close(file);
}

static double level(double from, double to)
{
  return measure_level(listen_to("out.wav", from, to), 220);
}

static void assert_pitch(const char* script, double from, double frequency)
{
  shell(script);
  const Partial found =
      measure_partial(listen_to("out.wav", from, from + 0.2), frequency, frequency);
  assert_between(cents(found.frequency, frequency), -1, 1);
}

TEST(a_scale_and_a_keymap_set_the_pitch)
{
  write_midi(BYTES(NOTE));
  write_file("thirds.scl", BYTES("Thirds\n3\n5/4\n3/2\n2/1\n"));
  write_file("a.kbm", BYTES("0\n0\n127\n56\n56\n200.0\n0\n"));
  assert_pitch(RENDER_NOTE "--scale thirds.scl --preset 'Ideal String'", 0.28,
               key_frequency(60) / 2);
  assert_pitch(RENDER_NOTE "--keymap a.kbm", 0.28, 200 * exp2(1.0 / 12));
  assert_pitch(RENDER_NOTE "--keymap a.kbm --scale thirds.scl", 0.28, 250);
}

TEST(a_broken_tuning_fails_with_its_file_line_and_cause)
{
  write_midi(BYTES(NOTE));
  write_file("%s.scl", BYTES("Commas\n2\n386,314\n2/1\n"));
  write_file("a.kbm", BYTES("0\n0\nmany\n"));
  assert_fails(1, RENDER_NOTE "--scale %s.scl", "\"%s.scl\", line 3: degree 1 of 2 must be");
  assert_fails(1, RENDER_NOTE "--keymap a.kbm", "keymap \"a.kbm\", line 3");
  assert_fails(1, RENDER_NOTE "--scale none.scl", "No such file");
}

TEST(any_format_and_rate_with_channels_other_than_two_comes_through_as_its_mean)
{
  static const int FORMATS[] = {FLOAT_WAV, SF_FORMAT_FLAC | SF_FORMAT_PCM_24,
                                SF_FORMAT_AIFF | SF_FORMAT_PCM_16,
                                SF_FORMAT_OGG | SF_FORMAT_VORBIS};
  static const int RATES[] = {8000, 11025, 22050, 44100};
  Random random = random_seed(7);
  for (size_t i = 0; i < 6; ++i) {
    const int rate = RATES[random_below(&random, 4)];
    const int channels = (int[]){1, 3, 4, 5}[random_below(&random, 4)];
    write_tone("in.wav", FORMATS[i % 4], rate, channels, 0.5F);
    const Audio audio = render(RESONATE DRY);
    assert_int_equal(audio.info.samplerate, rate);
    assert_between(audio.seconds, 1, 1.5);
    assert_between(level(0.7, 1) * channels, 0.48, 0.52);
  }
}

TEST(the_dry_sound_of_a_stereo_input_stays_on_its_side)
{
  write_tone("in.wav", PCM_WAV, 8000, 2, 0.5F);
  static const char* const SCRIPTS[] = {RESONATE DRY, RESONATE DRY "--rate 11025"};
  for (size_t i = 0; i < 2; ++i) {
    shell(SCRIPTS[i]);
    assert_between(level(0.5, 0.9), 0, 1e-6);
    assert_between(measure_level(listen_to_channel("out.wav", 1, 0.5, 0.9), 220), 0.49, 0.51);
  }
  shell(RESONATE "--preset 'Open Guitar' --set gain=-20");
  assert_between(level(1.05, 1.2), 1e-3, 1);
}

TEST(a_users_preset_for_either_resonator_serves_both)
{
  shell("mkdir -p .lv2/mine.lv2; for name in resonator stereo-resonator; do"
        "  echo \"@prefix lv2: <http://lv2plug.in/ns/lv2core#> ."
        "  @prefix pset: <http://lv2plug.in/ns/ext/presets#> ."
        "  <urn:test:$name> a pset:Preset ; lv2:appliesTo <urn:catgut:$name> ;"
        "  <http://www.w3.org/2000/01/rdf-schema#seeAlso> <$name.ttl> ;"
        "  lv2:port [ lv2:symbol 'gain' ; pset:value -30.0 ] .\" |"
        "  tee .lv2/mine.lv2/$name.ttl; done >.lv2/mine.lv2/manifest.ttl");
  assert_string_equal(shell(RENDER "--list-presets | grep -ci -e urn:test -e tanpura"), "3\n");
  for (int channels = 1; channels <= 2; ++channels) {
    write_tone("in.wav", PCM_WAV, 8000, channels, 0.5F);
    shell(RESONATE "--set gain=-30; mv out.wav set.wav; for name in resonator stereo-resonator;"
                   "do " RESONATE "--preset urn:test:$name; cmp out.wav set.wav; done");
  }
}

TEST(another_rate_keeps_the_pitch_and_the_length)
{
  write_tone("in.wav", PCM_WAV, 4000, 1, 0.5F);
  assert_int_equal(render(RESONATE DRY).info.samplerate, 8000);
  assert_pitch(RESONATE DRY "--rate 11025", 0.5, 220);
  assert_between(level(0.9, 0.99), 0.49, 0.51);
  assert_between(level(1.01, 1.1), 0, 0.001);
}

TEST(drones_and_notes_open_strings_that_ring_on)
{
  write_tone("in.wav", PCM_WAV, 8000, 1, 0.02F);
  assert_contains(shell(RESONATE "--preset 'played strings'"), "no string is open");
  const double closed = level(1.05, 1.2);
  write_midi(BYTES(HELD_NOTE));
  assert_contains(shell(RESONATE "--preset 'played strings' in.mid"), "1 note,");
  assert_between(level(1.05, 1.2), 1e-3 + 100 * closed, 1);

  const Audio drone = render(RESONATE "--preset 'Open Guitar'");
  assert_between(level(1.05, 1.2), 1e-3, 1);
  assert_between(drone.seconds, 2, 10);
  assert_between(drone.final_peak, 0, 4e-5);
}

TEST(the_longer_input_sets_the_length)
{
  write_tone("in.wav", PCM_WAV, 8000, 1, 0.5F);
  write_midi(BYTES("\x82\x2C\xFF\x2F\0")); // The track ends at 3 s.
  assert_between(render(RESONATE DRY "in.mid").seconds, 3, 3.5);
}

TEST(a_pipe_or_the_output_itself_may_be_the_input)
{
  write_tone("in.wav", PCM_WAV, 8000, 2, 0.1F);
  shell("cp in.wav kept.wav;" RESONATE "; cat in.wav | " RENDER
        "--input /dev/stdin -o piped.wav; cmp out.wav piped.wav");
  shell_expect(1, "ulimit -f 8;" RENDER "--input in.wav -o in.wav");
  shell("cmp in.wav kept.wav;" RENDER "--input in.wav -o in.wav; cmp in.wav out.wav");
}

TEST(joined_mp3s_in_a_pipe_are_played_whole)
{
  write_tone("in.mp3", SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III, 44100, 2, 0.1F);
  assert_between(render("cat in.mp3 | " RENDER "--input /dev/stdin -o out.wav " DRY).seconds, 1,
                 1.5);
  assert_between(render("cat in.mp3{,,,} | " RENDER "--input /dev/stdin -o out.wav " DRY).seconds,
                 4, 4.7);
}

TEST(a_bad_recording_is_named_with_its_cause)
{
  assert_fails(1, RESONATE, "in.wav: No such file");
  assert_fails(1, RENDER "--input . -o out.wav", "Is a directory");
  assert_fails(2, RESONATE "--input b.wav", "both 'in.wav' and 'b.wav'");
  write_file("in.wav", BYTES("This is a letter, and no kind of sound."));
  assert_fails(1, RESONATE, "in.wav: it is not in a known audio format");
  write_tone("in.wav", FLOAT_WAV, 8000, 1, NAN);
  assert_fails(1, RESONATE, "in.wav: it holds a sample that is not a finite number");
  assert_fails(1, RESONATE "--rate 9000", "not a finite number");
  write_tone("in.wav", SF_FORMAT_FLAC | SF_FORMAT_PCM_24, 44100, 1, 0.5F);
  shell("truncate -s -3000 in.wav");
  assert_fails(1, RESONATE, "cannot read in.wav");

  static const short SILENCE[4 * 3600 + 1];
  SNDFILE* file = create("in.wav", PCM_WAV, 1, 1);
  sf_write_short(file, SILENCE, sizeof SILENCE / sizeof *SILENCE);
  sf_close(file);
  assert_fails(1, RESONATE, "in.wav: longer than the limit of 4 hours");
}

TEST(a_preset_of_the_other_plugin_is_explained)
{
  write_tone("in.wav", PCM_WAV, 8000, 1, 0.1F);
  assert_fails(1, RENDER "-o out.wav --preset tanpura", "resonator, which needs --input");
  assert_fails(1, RESONATE "--preset Harp", "instrument, which takes no --input");
}

TEST(a_karaoke_file_sounds_like_its_plain_notes)
{
  Smf smf = smf_header(1, 4, 2 * CENTISECOND_TICKS);
  smf_chunk(&smf, "XFIH", BYTES("\0\xFF\1\4XFhd"));
  // Half the tempo, a time signature and an SMPTE offset; then words in Shift JIS and Latin-1.
  smf_chunk(&smf, "MTrk",
            BYTES("\0\xFF\x51\3\x0F\x42\x40\0\xFF\x58\4\4\2\x18\x08"
                  "\0\xFF\x54\5\x61\0\0\0\0\0\xFF\1\x13@KMIDI KARAOKE FILE" END_OF_TRACK));
  smf_chunk(&smf, "MTrk", BYTES("\0\xFF\5\4\x82\xA0\x82\xA2\x19\xFF\5\4\\d\xE9j\0\xFF\5\0"));
  // A port, GM and GS resets, a bank and a program. The note ends by running status after a lyric.
  smf_chunk(&smf, "MTrk",
            BYTES("\0\xFF\x21\1\0\0\xF0\5\x7E\x7F\x09\1\xF7"
                  "\0\xF0\x0A\x41\x10\x42\x12\x40\0\x7F\0\x41\xF7\0\xB0\0\0\0\x20\0\0\xC0\x18"
                  "\x19\x90\x39\x64\x10\xFF\5\2la\x09\x39\0" END_OF_TRACK "\0\0"));
  smf_chunk(&smf, "MTrk", BYTES("\0\x99\x24\x7F" END_OF_TRACK));
  smf_append(&smf, BYTES("\x1A\x1A\x1A"));
  write_file("song.kar", smf.bytes, smf.size);
  write_midi(BYTES("\x19\x90\x39\x64\x19\x39\0"));
  shell(RENDER_NOTE ";" RENDER "song.kar -o song.wav; cmp out.wav song.wav");
}

// The renderer's peak of resident memory in KiB, for inputs of this length.
static long peak_memory(int seconds)
{
  enum { RATE = 8000 };
  static const short SECOND[RATE] = {8000};
  SNDFILE* file = create("in.wav", PCM_WAV, RATE, 1);
  Smf track = {0};
  for (int i = 0; i < seconds; ++i) {
    sf_write_short(file, SECOND, RATE);
    smf_append(&track, BYTES("\x32\x90\x39\x64\x32\x39\0"));
  }
  sf_close(file);
  write_midi((const char*)track.bytes, track.size);
  shell(RESONATE "--set drone=0 in.mid");
  return shell_peak_memory();
}

TEST(memory_does_not_grow_with_the_length)
{
  const long brief = peak_memory(1);
  assert_true(brief > 1024);
  // Held whole, the input would take 9 MiB and the output 18.
  assert_between(peak_memory(300) - brief, -2048, 2048);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      SHELL_TEST(a_scale_and_a_keymap_set_the_pitch),
      SHELL_TEST(a_broken_tuning_fails_with_its_file_line_and_cause),
      SHELL_TEST(any_format_and_rate_with_channels_other_than_two_comes_through_as_its_mean),
      SHELL_TEST(the_dry_sound_of_a_stereo_input_stays_on_its_side),
      SHELL_TEST(a_users_preset_for_either_resonator_serves_both),
      SHELL_TEST(another_rate_keeps_the_pitch_and_the_length),
      SHELL_TEST(drones_and_notes_open_strings_that_ring_on),
      SHELL_TEST(the_longer_input_sets_the_length),
      SHELL_TEST(a_pipe_or_the_output_itself_may_be_the_input),
      SHELL_TEST(joined_mp3s_in_a_pipe_are_played_whole),
      SHELL_TEST(a_bad_recording_is_named_with_its_cause),
      SHELL_TEST(a_preset_of_the_other_plugin_is_explained),
      SHELL_TEST(a_karaoke_file_sounds_like_its_plain_notes),
      SHELL_TEST(memory_does_not_grow_with_the_length),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
