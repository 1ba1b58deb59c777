#include "plugin/live.h"

#include "plugin/messages.h"

#include <math.h>
#include <string.h>

// Far beyond any real string, and small enough to draw.
static const float largest_wave = 1e6F;

bool write_glimpse(LV2_Atom_Forge* forge, const Uris* uris, const CgGlimpse* glimpse)
{
  LV2_Atom_Forge_Frame frame;
  return close_object(forge, &frame,
                      lv2_atom_forge_object(forge, &frame, 0, uris->glimpse) &&
                          lv2_atom_forge_key(forge, uris->patch_value) &&
                          write_atom(forge, uris->atom_Chunk, glimpse, sizeof *glimpse));
}

bool read_glimpse(const Uris* uris, const LV2_Atom* message, CgGlimpse* glimpse)
{
  if (message_class(uris, message) != uris->glimpse) {
    return false;
  }
  const LV2_Atom* value = message_field(message, uris->patch_value);
  CgGlimpse read;
  if (!value || value->type != uris->atom_Chunk || value->size != sizeof read) {
    return false;
  }
  memcpy(&read, value + 1, sizeof read);
  bool valid = read.key >= -1 && read.key < CG_KEYS;
  for (size_t m = 0; m < CG_GLIMPSE_NODES; ++m) {
    valid = valid && fabsf(read.right[m]) < largest_wave && fabsf(read.left[m]) < largest_wave;
  }
  if (valid) {
    *glimpse = read;
  }
  return valid;
}
