// How overlapping notes, drums, ports and pedals sound when rendered.
#include "tests/tools/rendering.h"
#include "tests/tools/smf.h"

#define FAST "--rate 8000 "
#define NOTE_10 "\x19\x99\x39\x64\x19\x89\x39\0"
#define NOTE_11 "\x19\x9A\x39\x64\x19\x8A\x39\0"

static void write_tracks(const char* first, size_t first_size, const char* second, size_t size)
{
  Smf smf = smf_header(1, 2, CENTISECOND_TICKS);
  smf_chunk(&smf, "MTrk", first, first_size);
  smf_chunk(&smf, "MTrk", second, size);
  write_file("in.mid", smf.bytes, smf.size);
}

static void keep_as_expected(void)
{
  assert_true(render(RENDER_NOTE FAST "; cp out.wav expected.wav").peak > 0.01);
}

static void assert_as_expected(void)
{
  shell(RENDER_NOTE FAST "; cmp out.wav expected.wav");
}

TEST(overlapping_notes_ring_to_the_last_note_off)
{
  write_midi(BYTES(HELD_NOTE "\x32\x39\x64\x64\x39\0"));
  keep_as_expected();
  write_midi(BYTES(HELD_NOTE "\x32\x39\x64\1\x39\0\x63\x39\0"));
  assert_as_expected();
  write_tracks(BYTES(HELD_NOTE "\x81\x16\x39\0"), BYTES("\x32\x90\x39\x64\x0A\x39\0"));
  assert_as_expected();
}

TEST(no_way_of_overlapping_leaves_a_key_down)
{
  write_midi(BYTES(HELD_NOTE "\x32\x39\x64\0\x39\0\0\x39\0"));
  assert_between(render(RENDER_NOTE FAST "--set decay=60").seconds, 0.5, 2);
  write_midi(BYTES(HELD_NOTE "\x19\x39\x64\x19\x39\0"));
  assert_between(render(RENDER_NOTE FAST "--set decay=60").seconds, 0.5, 2);
}

TEST(moved_drums_are_skipped_and_counted)
{
  write_midi(BYTES("\0\xF0\x0A\x41\x10\x42\x12\x40\x1A\x15\1\x10\xF7" NOTE_11));
  assert_contains(shell(RENDER_NOTE FAST), "skipped 1 drum note of in.mid");
  assert_true(measure("out.wav").peak == 0);
  write_midi(BYTES("\0\xBA\0\x78\0\xCA\0" NOTE_11 NOTE_10 NOTE));
  assert_contains(shell(RENDER_NOTE FAST), "skipped 2 drum notes");
  assert_int_equal(measure("out.wav").onset, 10000);
}

TEST(channel_10_plays_when_melodic_or_an_mpe_member)
{
  write_midi(BYTES("\0\xB9\0\x79\0\xC9\0" NOTE_10));
  assert_true(render(RENDER_NOTE FAST).peak > 0.01);
  write_midi(BYTES("\0\xB0\x65\0\0\x64\6\0\6\x0F" NOTE_10));
  assert_true(render(RENDER_NOTE FAST).peak > 0.01);
  write_midi(BYTES(NOTE_10));
  assert_true(render(RENDER_NOTE FAST "--set mpe=1").peak > 0.01);
}

TEST(one_ports_bend_and_volume_do_not_reach_another)
{
  write_tracks(BYTES(NOTE), BYTES("\0\xE1\0\x7F\0\xB1\7\x20\x19\x91\x40\x64\x19\x40\0"));
  keep_as_expected();
  write_tracks(BYTES("\0\xFF\x21\1\0" NOTE),
               BYTES("\0\xFF\x21\1\1\0\xE0\0\x7F\0\xB0\7\x20\x19\x90\x40\x64\x19\x40\0"));
  assert_as_expected();
}

TEST(more_parts_than_channels_bring_a_warning)
{
  Smf track = {0};
  for (uint8_t port = 0; port < 18; ++port) {
    smf_append(&track, (uint8_t[]){0, 0xFF, 0x21, 1, port, 0, 0x90, 60, 9, 1, 60, 0}, 12);
  }
  write_midi((const char*)track.bytes, track.size);
  assert_contains(shell(RENDER_NOTE FAST), "more parts than 16 channels can keep apart; 2 share");
}

TEST(sostenuto_is_released_with_the_rest)
{
  write_midi(BYTES(HELD_NOTE "\0\xB0\x42\x7F"));
  assert_between(render(RENDER_NOTE FAST "--set decay=60 --set release=0.1").seconds, 10.25, 11);
}

TEST(the_pedals_of_either_mpe_master_are_released)
{
  write_midi(BYTES("\0\xB0\x65\0\0\x64\6\0\6\3\0\x40\x7F\0\x91\x39\x64\x19\x39\0"));
  assert_between(render(RENDER_NOTE FAST "--set decay=60 --set release=0.1").seconds, 10.25, 11);
  write_midi(BYTES("\0\xBF\x65\0\0\x64\6\0\6\3\0\x9E\x39\x64\1\xBF\x42\x7F\x18\x9E\x39\0"));
  assert_between(render(RENDER_NOTE FAST "--set decay=60 --set release=0.1").seconds, 10.25, 11);
}

TEST(a_later_tracks_reset_wipes_nothing_on_its_tick)
{
  write_tracks(BYTES("\0\xB0\7\x50\0\x90\x39\x64\x19\x39\0"), BYTES(""));
  keep_as_expected();
  write_tracks(BYTES("\0\xB0\7\x50\0\x90\x39\x64\x19\x39\0"), BYTES("\0\xF0\5\x7E\x7F\x09\1\xF7"));
  assert_as_expected();
}

TEST(one_ports_reset_brings_back_the_bend_range_control)
{
#define OTHER_PORT BYTES("\0\xFF\x21\1\1\0\x91\x30\x64\1\x30\0")
#define BENT_NOTE "\x19\xE0\0\x7F\0\x90\x39\x64\x19\x39\0"
  write_tracks(BYTES("\2\xFF\1\0" BENT_NOTE), OTHER_PORT);
  shell(RENDER_NOTE FAST "--set bend_range=7.25; cp out.wav expected.wav");
  write_tracks(BYTES("\0\xB0\x65\0\0\x64\0\0\6\x0C\2\xF0\5\x7E\x7F\x09\1\xF7" BENT_NOTE),
               OTHER_PORT);
  shell(RENDER_NOTE FAST "--set bend_range=7.25; cmp out.wav expected.wav");
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      SHELL_TEST(overlapping_notes_ring_to_the_last_note_off),
      SHELL_TEST(no_way_of_overlapping_leaves_a_key_down),
      SHELL_TEST(moved_drums_are_skipped_and_counted),
      SHELL_TEST(channel_10_plays_when_melodic_or_an_mpe_member),
      SHELL_TEST(one_ports_bend_and_volume_do_not_reach_another),
      SHELL_TEST(more_parts_than_channels_bring_a_warning),
      SHELL_TEST(sostenuto_is_released_with_the_rest),
      SHELL_TEST(the_pedals_of_either_mpe_master_are_released),
      SHELL_TEST(a_later_tracks_reset_wipes_nothing_on_its_tick),
      SHELL_TEST(one_ports_reset_brings_back_the_bend_range_control),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
