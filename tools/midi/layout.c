#include "tools/midi/layout.h"

#include <stdlib.h>
#include <string.h>

enum { TAG_SIZE = 4, CHUNK_HEAD_SIZE = 8, RIFF_HEAD_SIZE = 12, HEADER_SIZE = 6 };

typedef struct {
  const uint8_t* bytes;
  size_t size;
} Span;

uint32_t midi_big_endian(const uint8_t* bytes, size_t size)
{
  uint32_t value = 0;
  for (size_t i = 0; i < size; ++i) {
    value = value << 8 | bytes[i];
  }
  return value;
}

// Removes up to `size` bytes from the front of `span`, and returns them.
static Span take(Span* span, size_t size)
{
  const Span front = {span->bytes, size < span->size ? size : span->size};
  span->bytes += front.size;
  span->size -= front.size;
  return front;
}

static bool starts_chunk(Span span, const char* tag)
{
  return span.size >= CHUNK_HEAD_SIZE && memcmp(span.bytes, tag, TAG_SIZE) == 0;
}

// Removes a chunk's tag and length, and returns the length.
static uint32_t take_chunk_head(Span* span)
{
  return midi_big_endian(take(span, CHUNK_HEAD_SIZE).bytes + TAG_SIZE, 4);
}

// An RMID file keeps the MIDI file in its "data" chunk. RIFF is little-endian, and pads to even.
static Span unwrap_riff(Span file)
{
  take(&file, RIFF_HEAD_SIZE);
  while (file.size >= CHUNK_HEAD_SIZE) {
    const bool is_data = starts_chunk(file, "data");
    const uint32_t size = __builtin_bswap32(take_chunk_head(&file));
    const Span body = take(&file, size);
    if (is_data) {
      return body;
    }
    take(&file, size % 2);
  }
  return file;
}

static const char* read_division(MidiLayout* layout, const uint8_t* division)
{
  if (division[0] < 0x80) {
    layout->ticks_per_beat = midi_big_endian(division, 2);
    return layout->ticks_per_beat > 0 ? NULL : "the header gives 0 ticks a beat";
  }
  const int frame_rate = 256 - division[0];
  if (frame_rate != 24 && frame_rate != 25 && frame_rate != 29 && frame_rate != 30) {
    return "the header's SMPTE frame rate is not 24, 25, 29.97 or 30";
  }
  layout->ticks_per_second = (frame_rate == 29 ? 30000.0 / 1001.0 : frame_rate) * division[1];
  return division[1] > 0 ? NULL : "the header gives 0 ticks a frame";
}

static const char* read_header(MidiLayout* layout, Span* file)
{
  if (!starts_chunk(*file, "MThd")) {
    return "not a MIDI file (it has no MThd header)";
  }
  const Span header = take(file, take_chunk_head(file));
  if (header.size < HEADER_SIZE) {
    return "the header is cut short";
  }
  if (midi_big_endian(header.bytes, 2) > 1) {
    return "only MIDI files of type 0 or 1 can be played";
  }
  layout->track_count = midi_big_endian(header.bytes + 2, 2);
  return layout->track_count > 0 ? read_division(layout, header.bytes + 4)
                                 : "the header lists no tracks";
}

// Passes over padding and unknown chunks.
static bool find_track(Span* file, MidiTrack* track)
{
  while (file->size >= CHUNK_HEAD_SIZE) {
    if (file->bytes[0] <= ' ' || file->bytes[0] > '~') {
      take(file, 1);
      continue;
    }
    const bool is_track = starts_chunk(*file, "MTrk");
    const uint32_t size = take_chunk_head(file);
    const Span body = take(file, size);
    if (is_track) {
      *track = (MidiTrack){
          .next = body.bytes, .end = body.bytes + body.size, .cut_short = body.size < size};
      return true;
    }
  }
  return false;
}

const char* midi_layout_read(MidiLayout* layout, const uint8_t* bytes, size_t size)
{
  *layout = (MidiLayout){0};
  if (size == 0) {
    return "the file is empty";
  }
  Span file = {bytes, size};
  if (starts_chunk(file, "RIFF")) {
    file = unwrap_riff(file);
  }
  const char* fault = read_header(layout, &file);
  if (fault) {
    return fault;
  }
  layout->tracks = calloc(layout->track_count, sizeof *layout->tracks);
  if (!layout->tracks) {
    return "out of memory";
  }
  for (size_t i = 0; i < layout->track_count; ++i) {
    if (!find_track(&file, &layout->tracks[i])) {
      return "the file is cut short: it has fewer tracks than its header lists";
    }
  }
  return NULL;
}
