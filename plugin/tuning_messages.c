#include "plugin/tuning_messages.h"

#include "plugin/messages.h"
#include "tuning/text.h"

#include <math.h>
#include <string.h>

const char* read_path(const Uris* uris, LV2_URID type, const void* body, size_t size,
                      const char** path)
{
  if (type != uris->atom_Path || (size > 0 && !memchr(body, 0, size))) {
    return "it must be a path";
  }
  *path = size > 0 ? body : "";
  return strlen(*path) < PATH_SIZE ? NULL : "the path is too long";
}

bool read_tuning(const Uris* uris, const LV2_Atom* message, Tuning* tuning)
{
  if (message_class(uris, message) != uris->tuning) {
    return false;
  }
  const LV2_Atom* name = message_field(message, uris->rdfs_label);
  const LV2_Atom* pitches = message_field(message, uris->patch_value);
  Tuning read;
  if (!name || name->type != uris->atom_String || !memchr(name + 1, 0, name->size) || !pitches ||
      pitches->type != uris->atom_Chunk || pitches->size != sizeof read.temperament) {
    return false;
  }
  text_tidy(read.name, sizeof read.name, (const char*)(name + 1));
  memcpy(&read.temperament, pitches + 1, sizeof read.temperament);
  for (size_t key = 0; key < CG_KEYS; ++key) {
    if (isinf(read.temperament.pitch[key])) {
      return false;
    }
  }
  *tuning = read;
  return true;
}

static bool write_text(LV2_Atom_Forge* forge, LV2_URID type, const char* text)
{
  return write_atom(forge, type, text, strlen(text) + 1);
}

bool write_path(LV2_Atom_Forge* forge, const Uris* uris, Property property, const char* path)
{
  LV2_Atom_Forge_Frame frame;
  return close_object(forge, &frame,
                      begin_set(forge, &frame, uris, property) &&
                          write_text(forge, uris->atom_Path, path));
}

bool write_tuning(LV2_Atom_Forge* forge, const Uris* uris, const Tuning* tuning)
{
  LV2_Atom_Forge_Frame frame;
  return close_object(
      forge, &frame,
      lv2_atom_forge_object(forge, &frame, 0, uris->tuning) &&
          lv2_atom_forge_key(forge, uris->rdfs_label) &&
          write_text(forge, uris->atom_String, tuning->name) &&
          lv2_atom_forge_key(forge, uris->patch_value) &&
          write_atom(forge, uris->atom_Chunk, &tuning->temperament, sizeof tuning->temperament));
}
