#include "tools/audio/formats.h"

#include <stdint.h>
#include <string.h>
#include <unistd.h>

// The header of an Ogg page, from RFC 3533. A table of the segments' sizes follows it.
enum { OGG_FLAGS = 5, OGG_SEGMENT_COUNT = 26, OGG_HEADER_SIZE = 27, OGG_FIRST_PAGE_FLAG = 2 };
enum { OGG_FIRST_PACKET = OGG_HEADER_SIZE + 1 };

static const struct {
  size_t offset;
  const char* signature;
  const char* name;
} UNREADABLE[] = {
    {OGG_FIRST_PACKET, "\177FLAC", "Ogg FLAC"},
    {OGG_FIRST_PACKET, "Speex", "Ogg Speex"},
    {OGG_FIRST_PACKET, "\x80theora", "Ogg video"},
    {4, "ftyp", "M4A or MP4"},
    {8, "AVI ", "AVI"},
    {0, "\xFF\xF1", "AAC"},
    {0, "\xFF\xF9", "AAC"},
    {0, "\x0B\x77", "AC-3"},
    {0, "\x1A\x45\xDF\xA3", "WebM or Matroska"},
    {0, "\x30\x26\xB2\x75", "WMA"},
    {0, "wvpk", "WavPack"},
    {0, "MAC ", "Monkey's Audio"},
    {0, "#!AMR", "AMR"},
    {0, "DSD ", "DSD"},
    {0, "MThd", "MIDI"},
};

const char* audio_unreadable_format(int descriptor)
{
  char head[64] = "";
  if (pread(descriptor, head, sizeof head, 0) <= 0) {
    return NULL;
  }
  for (size_t i = 0; i < sizeof UNREADABLE / sizeof *UNREADABLE; ++i) {
    const char* signature = UNREADABLE[i].signature;
    if (memcmp(head + UNREADABLE[i].offset, signature, strlen(signature)) == 0) {
      return UNREADABLE[i].name;
    }
  }
  return NULL;
}

bool audio_is_chained_ogg(int descriptor)
{
  uint8_t page[OGG_HEADER_SIZE + UINT8_MAX] = {0};
  bool has_begun = false; // Streams that play together all start before any of them goes on.
  off_t offset = 0;
  while (pread(descriptor, page, sizeof page, offset) >= OGG_HEADER_SIZE &&
         memcmp(page, "OggS", 4) == 0) {
    const bool starts_stream = page[OGG_FLAGS] & OGG_FIRST_PAGE_FLAG;
    if (starts_stream && has_begun) {
      return true;
    }
    has_begun = !starts_stream;
    offset += OGG_HEADER_SIZE + page[OGG_SEGMENT_COUNT];
    for (int i = 0; i < page[OGG_SEGMENT_COUNT]; ++i) {
      offset += page[OGG_HEADER_SIZE + i];
    }
  }
  return false;
}
