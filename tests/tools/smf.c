#include "tests/tools/smf.h"

#include <assert.h>
#include <string.h>

void smf_append(Smf* smf, const void* bytes, size_t size)
{
  assert(smf->size + size <= sizeof smf->bytes);
  memcpy(smf->bytes + smf->size, bytes, size);
  smf->size += size;
}

void smf_quantity(Smf* smf, uint32_t value)
{
  for (int shift = 21; shift > 0; shift -= 7) {
    if (value >> shift) {
      smf_append(smf, (uint8_t[]){0x80 | value >> shift}, 1);
    }
  }
  smf_append(smf, (uint8_t[]){value & 0x7F}, 1);
}

void smf_chunk(Smf* smf, const char* tag, const void* bytes, size_t size)
{
  smf_append(smf, tag, 4);
  smf_append(smf, (uint8_t[]){0, 0, size >> 8, size}, 4);
  smf_append(smf, bytes, size);
}

Smf smf_header(int type, int tracks, int division)
{
  Smf smf = {0};
  smf_chunk(&smf, "MThd", (uint8_t[]){0, type, tracks >> 8, tracks, division >> 8, division}, 6);
  return smf;
}

Smf smf_of_track(const void* bytes, size_t size)
{
  Smf smf = smf_header(0, 1, CENTISECOND_TICKS);
  smf_chunk(&smf, "MTrk", bytes, size);
  return smf;
}
