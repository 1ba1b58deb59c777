// What reaches the instrument from a file with drums, ports and overlapping notes.
#include "tests/support/random.h"
#include "tests/tools/cases.h"
#include "tests/tools/smf.h"
#include "tools/midi/arranger.h"

#include <stdio.h>

#define PORT(number) "\0\xFF\x21\1" number
#define A_TICK "\1\xFF\1\0"
#define GM_RESET "\0\xF0\5\x7E\x7F\x09\1\xF7"
#define GS_RESET "\0\xF0\x0A\x41\x10\x42\x12\x40\0\x7F\0\x41\xF7"
#define XG_RESET "\0\xF0\x08\x43\x10\x4C\0\0\x7E\0\xF7"
#define GS_PART(block, address, value, checksum)                                                   \
  "\0\xF0\x0A\x41\x10\x42\x12\x40" block address value checksum "\xF7"
#define XG_PART(part, address, value) "\0\xF0\x08\x43\x10\x4C\x08" part address value "\xF7"
#define ZONE(status, members) "\0" status "\x65\0\0\x64\6\0\6" members
#define BANK_10(bank) "\0\xB9\0" bank "\0\xC9\0"
#define BANK_11(bank) "\0\xBA\0" bank "\0\xCA\0"

// Each message as "ticks:bytes ".
static char heard[8192];

static MidiSummary arrange(Smf smf, MidiArrangerConfig config)
{
  MidiError error;
  MidiReader* reader = midi_reader_new(smf.bytes, smf.size, &error);
  assert_non_null(reader);
  MidiArranger* arranger = midi_arranger_new(reader, config);
  heard[0] = '\0';
  FILE* out = fmemopen(heard, sizeof heard, "w");
  for (MidiMessage message; midi_arranger_next(arranger, &message); fputc(' ', out)) {
    fprintf(out, "%g:", 100 * message.seconds);
    for (size_t i = 0; i < message.size; ++i) {
      fprintf(out, "%02x", message.bytes[i]);
    }
  }
  fclose(out);
  const MidiSummary summary = midi_arranger_summary(arranger);
  midi_arranger_free(arranger);
  midi_reader_free(reader);
  return summary;
}

static const char* hear(const char* first, size_t first_size, const char* second, size_t size)
{
  Smf smf = smf_header(1, 2, CENTISECOND_TICKS);
  smf_chunk(&smf, "MTrk", first, first_size);
  smf_chunk(&smf, "MTrk", second, size);
  assert_int_equal(arrange(smf, (MidiArrangerConfig){0}).sharing_parts, 0);
  return heard;
}

// A bit for each channel whose note is skipped after these events.
static unsigned drums_after(const char* events, size_t size)
{
  Smf track = {0};
  smf_append(&track, events, size);
  for (int channel = 0; channel < MIDI_CHANNELS; ++channel) {
    smf_append(&track, (uint8_t[]){0, 0x90 | channel, 0x3C, 0x40}, 4);
  }
  const MidiSummary summary =
      arrange(smf_of_track(track.bytes, track.size), (MidiArrangerConfig){0});
  unsigned drums = 0;
  for (unsigned channel = 0; channel < MIDI_CHANNELS; ++channel) {
    char note[16];
    snprintf(note, sizeof note, ":9%x3c40", channel);
    drums |= strstr(heard, note) ? 0 : 1U << channel;
  }
  assert_int_equal(summary.skipped_notes, __builtin_popcount(drums));
  assert_int_equal(summary.played_notes + summary.skipped_notes, MIDI_CHANNELS);
  return drums;
}

enum { ONE = 1, TEN = 1 << 9, ELEVEN = 1 << 10 };

TEST(drums_are_followed_to_other_channels)
{
  assert_int_equal(drums_after(BYTES("")), TEN);
  assert_int_equal(drums_after(BYTES(GS_PART("\x1A", "\x15", "\1", "\x10"))), TEN | ELEVEN);
  assert_int_equal(drums_after(BYTES(GS_PART("\x11", "\x15", "\2", "\x18") "\0\xB0\0\0\0\xC0\0")),
                   ONE | TEN);
  assert_int_equal(drums_after(BYTES("\0\xF0\x0B\x41\x10\x42\x12\x40\x1A\x14\0\1\x11\xF7")),
                   TEN | ELEVEN);
  assert_int_equal(drums_after(BYTES(GS_PART("\x10", "\2", "\x0A", "\x24"))), ELEVEN);
  assert_int_equal(drums_after(BYTES(XG_PART("\x0A", "\7", "\2"))), TEN | ELEVEN);
  assert_int_equal(drums_after(BYTES(XG_PART("\x09", "\4", "\0"))), ONE);
  assert_int_equal(drums_after(BYTES(BANK_11("\x78"))), TEN | ELEVEN);
  assert_int_equal(drums_after(BYTES(BANK_11("\x7F"))), TEN | ELEVEN);
  assert_int_equal(drums_after(BYTES(XG_RESET BANK_11("\x7E"))), TEN | ELEVEN);
}

TEST(what_only_looks_like_drums_is_played)
{
  assert_int_equal(drums_after(BYTES("\0\xBA\0\x78")), TEN);
  assert_int_equal(drums_after(BYTES(GS_RESET BANK_11("\x7F"))), TEN);
  assert_int_equal(drums_after(BYTES(BANK_11("\x7F") BANK_11("\0"))), TEN);
  assert_int_equal(drums_after(BYTES(BANK_11("\x78") BANK_10("\x79") GM_RESET)), TEN);
  assert_int_equal(drums_after(BYTES(GS_PART("\x1A", "\x15", "\1", "\x10") GS_RESET)), TEN);
}

TEST(channel_10_can_be_melodic)
{
  assert_int_equal(drums_after(BYTES(GS_PART("\x10", "\x15", "\0", "\x1B"))), 0);
  assert_int_equal(drums_after(BYTES(XG_PART("\x09", "\7", "\0"))), 0);
  assert_int_equal(drums_after(BYTES(BANK_10("\x79"))), 0);
  assert_int_equal(drums_after(BYTES(XG_RESET BANK_10("\0"))), 0);
  assert_int_equal(drums_after(BYTES(GS_RESET BANK_10("\0"))), TEN);
  assert_int_equal(drums_after(BYTES(ZONE("\xB0", "\x09"))), 0);
  assert_int_equal(drums_after(BYTES(ZONE("\xB0", "\x08"))), TEN);
  assert_int_equal(drums_after(BYTES(ZONE("\xB0", "\x09") GM_RESET)), TEN);
  assert_int_equal(drums_after(BYTES(ZONE("\xBF", "\6"))), 0);
  assert_int_equal(drums_after(BYTES(ZONE("\xBF", "\5"))), TEN);
  assert_int_equal(drums_after(BYTES(ZONE("\xB0", "\x0F") ZONE("\xBF", "\7") ZONE("\xBF", "\0"))),
                   TEN);
}

TEST(a_key_is_held_until_its_last_note_ends)
{
  assert_string_equal(hear(BYTES("\0\x90\1\1\5\1\0"), BYTES("\2\x90\1\2\1\x80\1\7")),
                      "0:900101 2:900102 5:900100 5:900100 ");
}

TEST(a_note_that_never_ends_holds_no_later_one)
{
  assert_string_equal(hear(BYTES("\0\x90\1\1\1\1\2\1\1\0\1\1\3\1\1\0"), BYTES("")),
                      "0:900101 1:900102 2:900100 3:900103 4:900100 ");
}

TEST(ports_get_channels_of_their_own)
{
  static const char* const APART = "0:900101 0:910202 0:e2007f 0:920101 1:800100 2:820100 ";
  assert_string_equal(hear(BYTES("\0\x90\1\1\0\x91\2\2\1\x80\1\0"),
                           BYTES(PORT("\x09") "\0\xE0\0\x7F\0\xB1\7\0\0\x90\1\1\2\x80\1\0")),
                      APART);
  assert_string_equal(hear(BYTES("\0\xFF\x09\1A\0\x90\1\1\0\x91\2\2\1\x80\1\0"),
                           BYTES("\0\xFF\x09\1B\0\xE0\0\x7F\0\x90\1\1\2\x80\1\0")),
                      APART);
  assert_string_equal(hear(BYTES("\0\xB0\7\1"), BYTES(PORT("\1") "\0\x90\1\1")),
                      "0:b00701 0:900101 ");
}

TEST(each_port_has_its_own_drums_and_no_part_moves_into_a_zone)
{
  assert_string_equal(hear(BYTES("\0\x99\1\1"), BYTES(PORT("\1") BANK_10("\x79") "\0\x99\2\2")),
                      "0:b90079 0:c900 0:990202 ");
  assert_contains(hear(BYTES("\0\x91\1\1"), BYTES(PORT("\1") ZONE("\xB0", "\2") "\0\x91\2\2")),
                  "0:930101 0:b06500 0:b06406 0:b00602 0:910202 ");
}

TEST(a_tuning_follows_its_part)
{
  hear(BYTES("\0\x90\1\1"),
       BYTES(PORT("\1") "\0\xF0\x0A\x41\x10\x42\x12\x40\x11\x40\x50\x1F\xF7"
                        "\0\xF0\x09\x7E\x7F\x08\x08\3\x7F\x7F\x50\xF7\0\x90\1\1"));
  assert_string_equal(heard, "0:900101 0:f041104212401240501ef7 0:f07e7f080800000250f7 0:910101 ");
}

TEST(a_reset_leaves_other_ports_alone)
{
  hear(BYTES(GM_RESET "\0\xB0\7\1\2\x90\1\1"), BYTES(PORT("\1") A_TICK GM_RESET "\1\x90\1\1"));
  const char* first = "0:f07e7f0901f7 0:b00701 ";
  assert_memory_equal(heard, first, strlen(first));
  assert_null(strstr(heard + strlen(first), ":f0"));
  assert_null(strstr(heard + strlen(first), ":b0"));
  assert_contains(heard, "1:b1077f ");
  assert_contains(heard, "1:b17900 ");
}

TEST(a_reset_goes_before_what_other_tracks_have_on_its_tick)
{
  assert_string_equal(hear(BYTES(GM_RESET "\0\xB0\7\1\1\x90\1\1"),
                           BYTES("\0\xB1\7\2" XG_RESET "\0\xB1\7\3" A_TICK GM_RESET)),
                      "0:f07e7f0901f7 0:b10702 0:f043104c00007e00f7 0:b00701 0:b10703 "
                      "1:f07e7f0901f7 1:900101 ");
  assert_int_equal(
      strlen(hear(BYTES(GS_PART("\x1A", "\x15", "\1", "\x10") "\1\x9A\1\1"), BYTES(GS_RESET))),
      strlen("0:f04110421240007f0041f7 0:f041104212401a150110f7 "));
}

TEST(a_reset_changes_neither_the_tempo_nor_the_order_of_devices)
{
  assert_contains(hear(BYTES("\0\xFF\x51\3\1\0\0\0\xFF\x09\1A\1\x90\1\1"),
                       BYTES("\0\xFF\x51\3\x0F\x42\x40\0\xFF\x09\1B" GM_RESET "\1\x90\2\2")),
                  "2:900101 2:910202 ");
}

TEST(sysex_that_the_plugin_ignores_changes_nothing)
{
  assert_int_equal(
      drums_after(BYTES(BANK_11("\x78") "\0\xF0\x0A\x41\x10\x42\x12\x40\0\x7F\0\x40\xF7")),
      TEN | ELEVEN);
  assert_int_equal(
      drums_after(BYTES(BANK_11("\x78") "\0\xF0\x0A\x41\x10\x42\x12\x40\0\x7F\x7F\x42\xF7")),
      TEN | ELEVEN);
  assert_int_equal(
      drums_after(BYTES(BANK_11("\x78") "\0\xF0\x0B\x41\x10\x42\x12\x40\0\x7F\0\0\x41\xF7")),
      TEN | ELEVEN);
  assert_int_equal(drums_after(BYTES(BANK_11("\x78") "\0\xF0\x08\x43\x10\x4C\0\0\x7E\1\xF7")),
                   TEN | ELEVEN);
  assert_int_equal(drums_after(BYTES(BANK_11("\x78") "\0\xF0\x0A\x41\x10\x42\x12\0\0\x7F\1\0\xF7")),
                   TEN);
  assert_int_equal(drums_after(BYTES(GS_PART("\x1A", "\x15", "\1", "\x11"))), TEN);
}

TEST(mono_mode_reaches_only_its_own_ports_parts)
{
#define GUITAR_AFTER(events)                                                                       \
  hear(BYTES("\0\x90\1\1\0\x92\1\1"), BYTES(PORT("\1") "\0\x90\1\1\0\x91\1\1" events))
  assert_string_equal(strstr(GUITAR_AFTER("\1\xB0\x7E\3\1\x7E\1\1\x7E\2\1\x7F\0"), "1:"),
                      "1:b37e01 1:b17e01 2:b37e01 2:b17f00 3:b37e01 3:b17e01 4:b37f00 4:b17f00 ");
  assert_string_equal(strstr(GUITAR_AFTER("\1\xB0\x7E\0\1\x7C\0\1\x7E\0"), "1:"),
                      "1:b37e01 2:b37c00 3:b37e01 3:b17e01 ");
  assert_contains(hear(BYTES("\0\xB0\x7E\6\0\x90\1\1"), BYTES("")), "0:b07e06 ");
}

TEST(one_ports_reset_returns_to_the_controls)
{
  const MidiArrangerConfig config = {.bend_range = 7.25F, .glide = 0.5F};
  arrange(
      smf_of_track(BYTES("\0\x90\1\1" PORT("\1") "\0\x91\1\1\0\x92\1\1\0\xB1\5\1\0\x65\0\0\x64\0"
                                                 "\0\x60\0" A_TICK GM_RESET)),
      config);
  assert_contains(heard, "1:b10540 ");
  assert_contains(heard, "1:b16400 1:b10607 1:b12619 ");
  assert_null(strstr(heard, "b205"));
  assert_null(strstr(heard, "b26400"));
}

TEST(one_ports_reset_ends_its_zone)
{
  hear(BYTES("\0\x95\1\1"), BYTES(PORT("\1") ZONE("\xB0", "\2") "\0\x91\2\2" A_TICK GM_RESET));
  assert_contains(heard, "1:b06406 1:b00600 ");
}

TEST(all_other_sysex_of_one_port_arrives_as_written)
{
  hear(BYTES("\0\x90\1\1" GS_RESET XG_RESET "\0\xF0\7\x7F\x7F\4\1\0\x40\xF7"
             "\0\xF0\x09\x7E\x7F\x08\x08\3\x7F\x7F\x50\xF7" GS_PART("\x10", "\x40", "\1", "\x6F")),
       BYTES(""));
  assert_string_equal(heard, "0:900101 0:f04110421240007f0041f7 0:f043104c00007e00f7 "
                             "0:f07f7f04010040f7 0:f07e7f0808037f7f50f7 0:f041104212401040016ff7 ");
}

TEST(parts_share_a_channel_only_when_all_are_taken)
{
  Random random = random_seed(10);
  for (int round = 0; round < 200; ++round) {
    Smf track = {0};
    unsigned parts = 0;
    for (int part = 0; part < 3 * MIDI_CHANNELS; ++part) {
      if (random_below(&random, 3) == 0) {
        smf_append(&track, (uint8_t[]){0, 0xFF, 0x21, 1, part / 16, 0, 0x90 | part % 16, 1, 1}, 9);
        ++parts;
      }
    }
    const MidiSummary summary =
        arrange(smf_of_track(track.bytes, track.size), (MidiArrangerConfig){.drums = true});
    unsigned channels = 0;
    for (unsigned channel = 0; channel < MIDI_CHANNELS; ++channel) {
      char note[16];
      snprintf(note, sizeof note, ":9%x0101", channel);
      channels += strstr(heard, note) != NULL;
    }
    assert_int_equal(strlen(heard), parts * strlen("0:900101 "));
    assert_int_equal(channels, parts < MIDI_CHANNELS ? parts : MIDI_CHANNELS);
    assert_int_equal(summary.sharing_parts, parts - channels);
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(drums_are_followed_to_other_channels),
      cmocka_unit_test(what_only_looks_like_drums_is_played),
      cmocka_unit_test(channel_10_can_be_melodic),
      cmocka_unit_test(a_key_is_held_until_its_last_note_ends),
      cmocka_unit_test(a_note_that_never_ends_holds_no_later_one),
      cmocka_unit_test(ports_get_channels_of_their_own),
      cmocka_unit_test(each_port_has_its_own_drums_and_no_part_moves_into_a_zone),
      cmocka_unit_test(a_tuning_follows_its_part),
      cmocka_unit_test(a_reset_leaves_other_ports_alone),
      cmocka_unit_test(a_reset_goes_before_what_other_tracks_have_on_its_tick),
      cmocka_unit_test(a_reset_changes_neither_the_tempo_nor_the_order_of_devices),
      cmocka_unit_test(sysex_that_the_plugin_ignores_changes_nothing),
      cmocka_unit_test(mono_mode_reaches_only_its_own_ports_parts),
      cmocka_unit_test(one_ports_reset_returns_to_the_controls),
      cmocka_unit_test(one_ports_reset_ends_its_zone),
      cmocka_unit_test(all_other_sysex_of_one_port_arrives_as_written),
      cmocka_unit_test(parts_share_a_channel_only_when_all_are_taken),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
