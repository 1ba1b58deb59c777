#include "plugin/revision.h"

#include "plugin/digest.h"
#include "plugin/messages.h"

// A vector's header is left out: it holds a URID, which a host's bridge may number afresh.
static uint64_t digest_of_field(const Uris* uris, const LV2_Atom* message, LV2_URID key)
{
  const LV2_Atom* field = message_field(message, key);
  if (!field) {
    return 0;
  }
  const size_t header = sizeof(LV2_Atom_Vector_Body);
  const size_t skipped = field->type == uris->atom_Vector && field->size >= header ? header : 0;
  return digest_of((const uint8_t*)(field + 1) + skipped, field->size - skipped);
}

bool revision_note(Revision* revision, const Uris* uris, const LV2_Atom* message)
{
  const LV2_URID class = message_class(uris, message);
  const Property property = class == uris->patch_Set
                                ? property_of_urid(uris, message_property(uris, message))
                                : PROPERTY_COUNT;
  if (class != uris->tuning && property > PROPERTY_KEYMAP) {
    return false;
  }
  revision->digest[class == uris->tuning ? REVISION_TUNING : property] =
      digest_step(digest_of_field(uris, message, uris->patch_value),
                  digest_of_field(uris, message, uris->rdfs_label));
  return true;
}

bool write_revision(LV2_Atom_Forge* forge, const Uris* uris, const Revision* revision)
{
  return write_chunk_object(forge, uris, uris->revision, revision, sizeof *revision);
}

bool read_revision(const Uris* uris, const LV2_Atom* message, Revision* revision)
{
  const LV2_Atom* chunk = message_chunk(uris, message, uris->revision);
  if (!chunk || chunk->size != sizeof *revision) {
    return false;
  }
  memcpy(revision, chunk + 1, sizeof *revision);
  return true;
}
