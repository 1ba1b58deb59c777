// Any file is refused with a cause, or read as whole messages in order of time, and
// arranged with no note lost but those of drums.
#include "tests/fuzz/fuzz.h"
#include "tests/support/require.h"
#include "tests/tools/smf.h"
#include "tools/midi/arranger.h"
#include "tools/midi/track.h"

#include <string.h>

static void check_message(const MidiMessage* message)
{
  require(message->size >= 2);
  const uint8_t status = message->bytes[0];
  size_t data_end = message->size;
  if (status == MIDI_SYSEX) {
    require(message->bytes[--data_end] == MIDI_SYSEX_END);
  } else {
    require(status >= 0x80 && status < MIDI_SYSEX);
    require(message->size == (status >= 0xC0 && status < 0xE0 ? 2 : 3));
  }
  for (size_t i = 1; i < data_end; ++i) {
    require(message->bytes[i] < 0x80);
  }
}

static void check_arrangement(MidiReader* reader)
{
  MidiArranger* arranger = midi_arranger_new(reader, (MidiArrangerConfig){0});
  double now = 0.0;
  uint32_t notes = 0;
  for (MidiMessage message; midi_arranger_next(arranger, &message);) {
    require(message.seconds >= now);
    now = message.seconds;
    check_message(&message);
    notes += (message.bytes[0] & 0xF0) == 0x90 && message.bytes[2] > 0;
  }
  require(notes == midi_arranger_summary(arranger).played_notes);
  midi_arranger_free(arranger);
}

void fuzz_check(Input input)
{
  MidiError error = {{0}};
  MidiReader* reader = midi_reader_new(input.bytes, input.size, &error);
  if (!reader) {
    require(error.text[0] && memchr(error.text, 0, sizeof error.text));
    return;
  }
  const double duration = midi_reader_duration(reader);
  require(duration >= 0.0 && duration <= MIDI_MAX_HOURS * 3600.0);
  double now = 0.0;
  size_t count = 0;
  for (MidiMessage message; midi_reader_next(reader, &message);) {
    require(message.seconds >= now && message.seconds <= duration);
    now = message.seconds;
    require(++count <= input.size / 2);
    check_message(&message);
  }
  check_arrangement(reader);
  midi_reader_free(reader);
}

static void append_track(Smf* file, Random* random)
{
  static const struct {
    const char* bytes;
    size_t size;
  } events[] = {
      {"\x90\x3C\x40\x05\x3C\x00", 6}, // With running status
      {"\x81\x3C\x40", 3},
      {"\xB0\x40\x7F", 3},
      {"\xC2\x05", 2},
      {"\xB1\x00\x78\x00\xC1\x00", 6},
      {"\xB0\x65\x00\x00\x64\x06\x00\x06\x05", 9},
      {"\xFF\x21\x01\x01", 4},
      {"\xFF\x09\x03Out", 6},
      {"\xF0\x0A\x41\x10\x42\x12\x40\x11\x15\x01\x19\xF7", 12},
      {"\xF0\x08\x43\x10\x4C\x08\x00\x07\x01\xF7", 10},
      {"\xF0\x09\x7E\x7F\x08\x08\x03\x7F\x7F\x50\xF7", 11},
      {"\xE0\x00\x50", 3},
      {"\xFF\x51\x03\x07\xA1\x20", 6},
      {"\xFF\x03\x04Harp", 7},
      {"\xF0\x05\x7E\x7F\x09\x01\xF7", 7},
      {"\xF0\x02\x7E\x7F\x01\xF7\x03\x09\x01\xF7", 10}, // In two packets
      {"\xF7\x03\x90\x3C\x40", 5},                      // Escaped
  };
  Smf track = {0};
  for (uint32_t left = random_below(random, 20); left > 0; --left) {
    const uint32_t pick = random_below(random, sizeof events / sizeof *events);
    smf_quantity(&track, random_below(random, 400));
    smf_append(&track, events[pick].bytes, events[pick].size);
  }
  smf_append(&track, END_OF_TRACK, 4);
  smf_chunk(file, random_below(random, 10) ? "MTrk" : "XFIH", track.bytes, track.size);
}

void fuzz_make_seed(Seed* seed, Random* random)
{
  const int type = (int)random_below(random, 3);
  const int tracks = type ? 1 + (int)random_below(random, 5) : 1;
  Smf file = smf_header(type, tracks, random_below(random, 4) ? 480 : 0xE728);
  for (int i = 0; i < tracks; ++i) {
    append_track(&file, random);
  }
  if (!random_below(random, 8)) {
    put_bytes(seed, "RIFF\0\0\0\0RMIDdata", 16);
    put_bytes(seed, (uint8_t[]){file.size, file.size >> 8U, 0, 0}, 4);
  }
  put_bytes(seed, file.bytes, file.size);
}
