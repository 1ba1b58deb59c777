#include "plugin/scope_messages.h"

#include "plugin/messages.h"

#include <math.h>
#include <string.h>

// Far beyond any real string, and small enough to draw.
static const float largest_wave = 1e6F;

bool write_scope(LV2_Atom_Forge* forge, const Uris* uris, const CgScope* scope)
{
  return write_chunk_object(forge, uris, uris->scope, scope, sizeof *scope);
}

bool read_scope(const Uris* uris, const LV2_Atom* message, CgScope* scope)
{
  const LV2_Atom* value = message_chunk(uris, message, uris->scope);
  CgScope read;
  if (!value || value->size != sizeof read) {
    return false;
  }
  memcpy(&read, value + 1, sizeof read);
  bool valid = read.key >= -1 && read.key < CG_KEYS && read.velocity >= 0 && read.velocity <= 127 &&
               read.voices <= CG_VOICE_CAPACITY;
  for (size_t side = 0; side < 2; ++side) {
    valid = valid && read.peak[side] >= 0.0F && read.peak[side] < largest_wave;
  }
  for (size_t m = 0; m < CG_SCOPE_NODES; ++m) {
    valid = valid && fabsf(read.right[m]) < largest_wave && fabsf(read.left[m]) < largest_wave;
  }
  if (valid) {
    *scope = read;
  }
  return valid;
}
