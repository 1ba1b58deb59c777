// catgut-learn as a user runs it, which is $LEARN, and its presets through catgut-render.
#include "learn/fit/likeness.h"
#include "tests/learn/plucks.h"
#include "tests/tools/rendering.h"

#include <stdlib.h>

#define LEARN "\"$LEARN\" "

enum { RATE = 48000, WAV = SF_FORMAT_WAV | SF_FORMAT_PCM_24 };

static float sound[2 * RATE];

// Leaves the note in `sound`. Of two channels, the second is the first upside down.
static void write_note(const char* path, double key, SF_INFO info)
{
  const int frames = info.samplerate * 5 / 4;
  const int lead = info.samplerate / 500;
  memset(sound, 0, sizeof sound);
  pluck_add((Pluck){key, 0.3, 0.7, 2.0}, info.samplerate, sound + lead, (size_t)(frames - lead));
  SNDFILE* file = sf_open(path, SFM_WRITE, &info);
  assert_non_null(file);
  for (int i = 0; i < frames; ++i) {
    assert_int_equal(sf_writef_float(file, (const float[]){sound[i], -sound[i]}, 1), 1);
  }
  sf_close(file);
}

static void write_plain_note(const char* path, double key)
{
  write_note(path, key, (SF_INFO){.samplerate = RATE, .channels = 1, .format = WAV});
}

// The rate is so low that minutes take no room.
static void write_silence(const char* path, int minutes)
{
  static const float second[200];
  SF_INFO info = {.samplerate = 200, .channels = 1, .format = SF_FORMAT_FLAC | SF_FORMAT_PCM_16};
  SNDFILE* file = sf_open(path, SFM_WRITE, &info);
  for (int i = 0; i < 60 * minutes; ++i) {
    assert_int_equal(sf_writef_float(file, second, 200), 200);
  }
  sf_close(file);
}

TEST(the_renderer_plays_the_preset_at_the_printed_distance)
{
  write_plain_note("note.wav", 57);
  const char* printed = shell(LEARN "note.wav --name 'My \"Guitar\"/1' 2>/dev/null");
  assert_contains(printed, "\n 57  A3        1       100 ");
  const double distance = strtod(strstr(printed, "Median distance: ") + 17, NULL);
  assert_between(distance, 0.01, 3.0);

  write_midi(BYTES(HELD_NOTE "\x81\x48\x80\x39\0"));
  render(RENDER_NOTE "--preset 'My \"Guitar\"/1' --set spread=0");
  const Signal played = listen_to("out.wav", 0, 1.3);
  assert_near(learn_likeness(sound, RATE * 5 / 4, played.samples, played.count), distance, 0.2);
  assert_near(decibels(measure_rms(signal_slice(played, 0, 0.3))), -35.0, 0.3);

  assert_string_equal(shell(RENDER "--list-presets | grep -F 'r\"/1' | cut -f1"),
                      "instrument\nresonator\n");
  const Audio rung = render(RENDER "--input note.wav in.mid -o out.wav --preset 'My \"Guitar\"/1' "
                                   "--set mix=1 --set drone=0");
  assert_between(decibels(rung.peak), -30.0, 6.0);
}

TEST(a_folder_is_taken_as_people_have_it)
{
  shell("mkdir -p in/deep/er in/.hidden; echo Hello >in/README; : >in/empty.wav; mkfifo in/pipe;"
        "echo x >in/._a.wav; ln -s .. in/deep/loop; ln -s gone in/dangling; ln -s a.wav in/same");
  write_plain_note("in/a.wav", 69);
  write_plain_note("in/.hidden/b.wav", 50);
  write_note(
      "in/deep/er/-c\n\x1b.aiff", 76,
      (SF_INFO){.samplerate = 22050, .channels = 2, .format = SF_FORMAT_AIFF | SF_FORMAT_PCM_16});
  shell("cp in/a.wav in/take2.wav");
  assert_string_equal(
      shell(LEARN "in/ missing.wav --name N -o n.lv2 2>&1 >table | grep ^catgut | cut -d: -f2-3"),
      " skipped in/README: it is not in a known audio format; use WAV, AIFF, FLAC, MP3, Ogg Vorbis "
      "or Opus\n"
      " skipped in/dangling: No such file or directory\n"
      " skipped in/empty.wav: the file is empty\n"
      " skipped in/pipe: it is a pipe or a device, not a file\n"
      " skipped missing.wav: No such file or directory\n"
      " left out in/take2.wav: another take of key 69 was chosen\n");
  assert_string_equal(shell("awk '/dB  in/ { print $1, $7 }' table; tail -n 1 table"),
                      "69 in/a.wav\n76 in/deep/er/-c\\x0A\\x1B.aiff\n"
                      "Wrote \"N\", from 2 notes, to n.lv2\n");
}

TEST(a_given_key_overrides_and_a_factory_name_is_pointed_out)
{
  write_plain_note("note.wav", 70);
  const char* printed = shell(LEARN "--key Bb3 --name Harp -- note.wav");
  assert_contains(printed, "\n 58  A#3 ");
  assert_contains(printed, "a factory preset has this name");
  assert_contains(printed, "Fitting: 1 of 1\n");
}

TEST(a_failure_names_its_cause_and_writes_nothing)
{
  write_plain_note("note.wav", 57);
  write_note("silent.wav", 140, (SF_INFO){.samplerate = RATE, .channels = 1, .format = WAV});
  shell("mkdir none");
  assert_fails(1, LEARN "silent.wav --name N", "skipped silent.wav: it is silent");
  assert_fails(1, LEARN "out.wav --name N", "there is no note to learn; nothing was written");
  assert_fails(1, LEARN "none --name N", "there are no files");
  assert_fails(1, LEARN "note.wav --name N -o out.wav", "not a preset that Catgut saved");
  assert_fails(1, "env -u HOME " LEARN "note.wav --name N", "HOME is not set");
  assert_fails(1, "ulimit -f 1;" LEARN "note.wav --name N -o n.lv2", "File too large");
  assert_fails(2, LEARN "note.wav", "--name NAME");
  assert_fails(2, LEARN "note.wav --name ' '", "--name NAME");
  assert_fails(2, LEARN "note.wav --name $(printf %01001d 0)", "limit of 1000 bytes");
  assert_fails(2, LEARN "--name N", "give an audio file or a folder");
  assert_fails(2, LEARN "note.wav --name N --key H2", "--key takes");
  assert_fails(2, LEARN "note.wav --name N --key 109", "--key takes");
  assert_fails(2, LEARN "note.wav --name N -j 0", "--jobs takes");
  assert_fails(2, LEARN "note.wav --name N --fast", "unknown option '--fast'");
}

TEST(too_much_is_refused_before_any_listening)
{
  write_silence("long.flac", 21);
  assert_fails(1, LEARN "long.flac --name N", "longer than the limit of 20 minutes");
  write_silence("long.flac", 19);
  shell("mkdir hours many; tee hours/{1..160}.flac <long.flac >/dev/null;"
        "cd many; : >1; seq 2 20000 | xargs touch");
  assert_string_equal(shell_expect(1, LEARN "hours --name N"),
                      "catgut-learn: the recordings last more than the limit of 50 hours; "
                      "nothing was written\n");
  assert_fails(1, LEARN "many --name N", "limit of 20,000 files");
}

TEST(an_interruption_writes_nothing)
{
  for (int key = 40; key < 70; ++key) {
    char path[16];
    snprintf(path, sizeof path, "%d.wav", key);
    write_plain_note(path, key);
  }
  assert_contains(
      shell("mkfifo log;" LEARN "*.wav --name N -j 1 2>log & "
            "{ read -r; kill $!; cat; } <log; wait $! || echo status $?; test ! -e .lv2"),
      "cancelled; nothing was written\nstatus 143\n");
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      SHELL_TEST(the_renderer_plays_the_preset_at_the_printed_distance),
      SHELL_TEST(a_folder_is_taken_as_people_have_it),
      SHELL_TEST(a_given_key_overrides_and_a_factory_name_is_pointed_out),
      SHELL_TEST(a_failure_names_its_cause_and_writes_nothing),
      SHELL_TEST(too_much_is_refused_before_any_listening),
      SHELL_TEST(an_interruption_writes_nothing),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
