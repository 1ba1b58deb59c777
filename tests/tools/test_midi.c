#include "tests/support/random.h"
#include "tests/tools/cases.h"
#include "tests/tools/smf.h"
#include "tools/midi/reader.h"
#include "tools/render/piece.h"

#include <stdio.h>
#include <stdlib.h>

#define NOTE "\0\x90\x3C\x40\x0A\x80\x3C\0"
#define NOTE_READ "0:903c40 100:803c00 "

// `expected` has each message as "milliseconds:bytes ".
static void assert_reads(Smf smf, const char* expected)
{
  MidiError error;
  MidiReader* reader = midi_reader_new(smf.bytes, smf.size, &error);
  if (!reader) {
    fail_msg("refused: %s", error.text);
  }
  char text[512] = "";
  FILE* out = fmemopen(text, sizeof text, "w");
  for (MidiMessage message; midi_reader_next(reader, &message); fputc(' ', out)) {
    fprintf(out, "%g:", 1000 * message.seconds);
    for (size_t i = 0; i < message.size; ++i) {
      fprintf(out, "%02x", message.bytes[i]);
    }
  }
  fclose(out);
  midi_reader_free(reader);
  assert_string_equal(text, expected);
}

static void assert_refused(Smf smf, const char* cause)
{
  MidiError error;
  assert_null(midi_reader_new(smf.bytes, smf.size, &error));
  assert_contains(error.text, cause);
}

static Smf with_note(Smf smf)
{
  smf_chunk(&smf, "MTrk", BYTES(NOTE END_OF_TRACK));
  return smf;
}

TEST(each_channel_message_has_its_length)
{
  assert_reads(smf_of_track(BYTES("\0\xA1\1\2\0\xB2\3\4\0\xC3\5\0\xD4\6\0\xEF\7\x08" NOTE)),
               "0:a10102 0:b20304 0:c305 0:d406 0:ef0708 " NOTE_READ);
}

TEST(running_status_survives_text_sysex_and_system_messages)
{
  assert_reads(smf_of_track(BYTES("\0\x90\1\1"
                                  "\0\xFF\5\5\xE9%n\0\xFF\1\2\2"
                                  "\0\xF0\2\x7E\xF7\1\3\3"
                                  "\0\xF8\0\xF2\1\1\0\xF1\1\1\4\4" END_OF_TRACK)),
               "0:900101 10:900202 10:f07ef7 20:900303 30:900404 ");
}

TEST(a_tempo_in_any_track_governs_them_all)
{
  Smf smf = with_note(smf_header(1, 2, CENTISECOND_TICKS));
  smf_chunk(&smf, "MTrk", BYTES("\5\xFF\x51\3\x0F\x42\x40\x0A\xC0\1")); // 1 s a beat from tick 5.
  assert_reads(smf, "0:903c40 150:803c00 250:c001 ");
}

TEST(smpte_time_ignores_tempo)
{
  Smf smf = smf_header(0, 1, 0xE728); // 25 frames of 40 ticks.
  smf_chunk(&smf, "MTrk", BYTES("\0\xFF\x51\3\x0F\x42\x40\x64\xC0\1"));
  assert_reads(smf, "100:c001 ");
  assert_reads(with_note(smf_header(0, 1, 0xE30A)), "0:903c40 33.3667:803c00 "); // 29.97 of 10.
}

TEST(sysex_arrives_whole)
{
  assert_reads(smf_of_track(BYTES("\0\xF0\2\1\2\1\xF7\1\3\1\xF7\2\4\xF7" // in three packets
                                  "\1\xF7\3\xF0\5\xF7"                   // as raw bytes
                                  "\1\xF7\1\xFA"                         // raw, but no SysEx
                                  "\1\xF0\1\6\0\xF0\0")),                // never ended
               "0:f001020304f7 30:f005f7 50:f006f7 50:f0f7 ");
}

TEST(a_sysex_with_a_status_byte_inside_is_passed_over)
{
  assert_reads(smf_of_track(BYTES("\0\xF0\4\1\x90\2\xF7\1\xC0\1")), "10:c001 ");
}

TEST(values_over_127_are_held_there)
{
  assert_reads(smf_of_track(BYTES("\0\x90\x3C\x85")), "0:903c7f ");
}

TEST(unknown_chunks_and_padding_are_passed_over)
{
  Smf smf = {0};
  smf_chunk(&smf, "MThd", BYTES("\0\1\0\3\0\x32longer"));
  smf_chunk(&smf, "XFIH", BYTES("MTrk\0\0\0\0!"));
  smf_chunk(&smf, "MTrk", BYTES(END_OF_TRACK "\x90junk"));
  smf_append(&smf, BYTES("\0\0\0"));
  smf_chunk(&smf, "MTrk", BYTES(""));
  smf = with_note(smf);
  smf_append(&smf, BYTES("\x1A\x1A\x1A trailing text"));
  assert_reads(smf, NOTE_READ);
}

TEST(a_last_track_may_overstate_its_length_if_it_ends)
{
  Smf smf = smf_of_track(BYTES(NOTE END_OF_TRACK "more"));
  smf.size -= 4;
  assert_reads(smf, NOTE_READ);
}

TEST(a_riff_wrapper_is_removed)
{
  const Smf inner = smf_of_track(BYTES(NOTE END_OF_TRACK));
  Smf smf = {0};
  smf_append(&smf, BYTES("RIFF\x42\0\0\0RMIDDISP\3\0\0\0odd\0data\x22\0\0\0"));
  smf_append(&smf, inner.bytes, inner.size);
  assert_reads(smf, NOTE_READ);
}

TEST(broken_headers_are_refused_with_their_cause)
{
  assert_refused((Smf){0}, "empty");
  assert_refused((Smf){24, "RIFF\x10\0\0\0WAVEdata\4\0\0\0pcm!"}, "not a MIDI file");
  assert_refused((Smf){10, "MThd\0\0\0\6\0\0"}, "header is cut short");
  assert_refused(with_note(smf_header(2, 1, 96)), "type 0 or 1");
  assert_refused(smf_header(1, 0, 96), "no tracks");
  assert_refused(with_note(smf_header(0, 1, 0)), "0 ticks a beat");
  assert_refused(with_note(smf_header(0, 1, 0xE700)), "0 ticks a frame");
  assert_refused(with_note(smf_header(0, 1, 0x8004)), "frame rate");
  assert_refused(with_note(smf_header(1, 2, 96)), "fewer tracks");
}

TEST(broken_tracks_are_refused_with_their_cause_and_place)
{
  assert_refused(smf_of_track(BYTES("\0\x3C\x40")), "no status byte (track 1, byte 23)");
  assert_refused(smf_of_track(BYTES("\0\xF4")), "undefined status");
  assert_refused(smf_of_track(BYTES("\x81\x81\x81\x81\1\xC0\1")), "four bytes");
  assert_refused(smf_of_track(BYTES("\0\xFF\1\x7Fshort")), "past the end");
  assert_refused(smf_of_track(BYTES("\0\xFF\x51\3\0\0\0")), "tempo");
  assert_refused(smf_of_track(BYTES("\0\xFF\x51\1\7")), "tempo");
}

TEST(a_file_cut_anywhere_is_refused)
{
  Smf smf = with_note(with_note(smf_header(1, 2, 96)));
  // The last byte is only the length of the end-of-track event, which some writers omit.
  for (smf.size -= 2; smf.size >= 8; --smf.size) {
    assert_refused(smf, "cut short");
  }
}

static Smf program_change_at(uint32_t tick)
{
  Smf track = {0};
  smf_quantity(&track, tick);
  smf_append(&track, BYTES("\xC0\1"));
  return smf_of_track(track.bytes, track.size);
}

TEST(four_hours_is_the_limit)
{
  assert_reads(program_change_at(4 * 360000), "1.44e+07:c001 ");
  assert_refused(program_change_at(4 * 360000 + 1), "4 hours");
}

// Each message names its own track, tick and place, so the stream shows whether it is in order.
TEST(random_tracks_merge_in_order_of_tick_then_file)
{
  Random random = random_seed(1);
  for (int round = 0; round < 100; ++round) {
    const int tracks = 1 + (int)random_below(&random, 16);
    Smf smf = smf_header(1, tracks, CENTISECOND_TICKS);
    int unread = 0;
    for (int number = 0; number < tracks; ++number) {
      Smf track = {0};
      const uint32_t count = random_below(&random, 40);
      for (uint32_t place = 0, tick = 0; place < count; ++place, ++unread) {
        const uint32_t delta = random_below(&random, 4);
        tick += delta;
        smf_append(&track, (uint8_t[]){delta, 0xB0 | number, tick, place}, 4);
      }
      smf_chunk(&smf, "MTrk", track.bytes, track.size);
    }
    MidiReader* reader = midi_reader_new(smf.bytes, smf.size, &(MidiError){0});
    assert_non_null(reader);
    int last_rank = -1;
    for (MidiMessage message; midi_reader_next(reader, &message); --unread) {
      const int rank = message.bytes[1] << 16 | message.bytes[0] << 8 | message.bytes[2];
      assert_true(rank > last_rank);
      assert_between(message.seconds - message.bytes[1] / 100.0, -1e-12, 1e-12);
      last_rank = rank;
    }
    assert_int_equal(unread, 0);
    midi_reader_free(reader);
  }
}

static void assert_well_formed(MidiReader* reader)
{
  double last = 0;
  for (MidiMessage message; midi_reader_next(reader, &message);) {
    assert_between(message.seconds, last, midi_reader_duration(reader));
    last = message.seconds;
    assert_in_range(message.bytes[0], 0x80, 0xF0);
    if (message.bytes[0] == 0xF0) {
      assert_int_equal(message.bytes[message.size - 1], 0xF7);
    } else {
      assert_in_range(message.size, 2, 3);
      assert_true(message.bytes[1] < 0x80 && message.bytes[message.size - 1] < 0x80);
    }
  }
}

TEST(a_damaged_file_is_refused_or_reads_well_formed)
{
  Smf original = with_note(smf_header(1, 2, 96));
  smf_chunk(&original, "MTrk",
            BYTES("\0\xFF\x51\3\7\0\0\0\xF0\2\1\2\1\xF7\2\3\xF7\0\xFF\1\2hi" NOTE END_OF_TRACK));
  Random random = random_seed(2);
  int accepted = 0;
  for (int round = 0; round < 20000; ++round) {
    // On the heap and no larger than the file, so that ASan sees any read past its end.
    const size_t size = original.size - (round % 4 ? 0 : random_below(&random, original.size));
    uint8_t* bytes = memcpy(malloc(size), original.bytes, size);
    for (int i = 0; i <= round % 3; ++i) {
      bytes[random_below(&random, size)] = random_below(&random, 256);
    }
    MidiError error = {""};
    MidiReader* reader = midi_reader_new(bytes, size, &error);
    assert_true(reader || error.text[0]);
    if (reader) {
      assert_well_formed(reader);
      ++accepted;
    }
    midi_reader_free(reader);
    free(bytes);
  }
  assert_in_range(accepted, 2000, 18000);
}

TEST(the_built_in_piece_ends_every_note_and_undoes_its_bend)
{
  size_t size = 0;
  uint8_t* bytes = piece_write(&size);
  MidiReader* reader = midi_reader_new(bytes, size, &(MidiError){0});
  assert_non_null(reader);
  assert_between(midi_reader_duration(reader), 12, 18);
  int held[16] = {0};
  int bend = 0;
  int highest_bend = 0;
  for (MidiMessage message; midi_reader_next(reader, &message);) {
    int* key = &held[message.bytes[0] & 0x0F];
    const int type = message.bytes[0] & 0xF0;
    if (type == 0x90 || type == 0x80) {
      assert_int_equal(*key, type == 0x90 ? 0 : message.bytes[1]);
      *key = type == 0x90 ? message.bytes[1] : 0;
    } else if (type == 0xE0) {
      bend = message.bytes[2] << 7 | message.bytes[1];
      highest_bend = bend > highest_bend ? bend : highest_bend;
    }
  }
  assert_memory_equal(held, (int[16]){0}, sizeof held);
  assert_int_equal(highest_bend, 0x3FFF);
  assert_int_equal(bend, 0x2000);
  midi_reader_free(reader);
  free(bytes);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_channel_message_has_its_length),
      cmocka_unit_test(running_status_survives_text_sysex_and_system_messages),
      cmocka_unit_test(a_tempo_in_any_track_governs_them_all),
      cmocka_unit_test(smpte_time_ignores_tempo),
      cmocka_unit_test(sysex_arrives_whole),
      cmocka_unit_test(a_sysex_with_a_status_byte_inside_is_passed_over),
      cmocka_unit_test(values_over_127_are_held_there),
      cmocka_unit_test(unknown_chunks_and_padding_are_passed_over),
      cmocka_unit_test(a_last_track_may_overstate_its_length_if_it_ends),
      cmocka_unit_test(a_riff_wrapper_is_removed),
      cmocka_unit_test(broken_headers_are_refused_with_their_cause),
      cmocka_unit_test(broken_tracks_are_refused_with_their_cause_and_place),
      cmocka_unit_test(a_file_cut_anywhere_is_refused),
      cmocka_unit_test(four_hours_is_the_limit),
      cmocka_unit_test(random_tracks_merge_in_order_of_tick_then_file),
      cmocka_unit_test(a_damaged_file_is_refused_or_reads_well_formed),
      cmocka_unit_test(the_built_in_piece_ends_every_note_and_undoes_its_bend),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
