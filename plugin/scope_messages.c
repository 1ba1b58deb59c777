#include "plugin/scope_messages.h"

#include "plugin/messages.h"

#include <math.h>
#include <string.h>

// Far beyond any real string, and small enough to draw.
static const float largest_wave = 1e6F;

bool write_scope(LV2_Atom_Forge* forge, const Uris* uris, const CgScope* scope)
{
  LV2_Atom_Forge_Frame frame;
  return close_object(forge, &frame,
                      lv2_atom_forge_object(forge, &frame, 0, uris->scope) &&
                          lv2_atom_forge_key(forge, uris->patch_value) &&
                          write_atom(forge, uris->atom_Chunk, scope, sizeof *scope));
}

bool read_scope(const Uris* uris, const LV2_Atom* message, CgScope* scope)
{
  if (message_class(uris, message) != uris->scope) {
    return false;
  }
  const LV2_Atom* value = message_field(message, uris->patch_value);
  CgScope read;
  if (!value || value->type != uris->atom_Chunk || value->size != sizeof read) {
    return false;
  }
  memcpy(&read, value + 1, sizeof read);
  bool valid = read.key >= -1 && read.key < CG_KEYS;
  for (size_t m = 0; m < CG_SCOPE_NODES; ++m) {
    valid = valid && fabsf(read.right[m]) < largest_wave && fabsf(read.left[m]) < largest_wave;
  }
  if (valid) {
    *scope = read;
  }
  return valid;
}
