#include "plugin/messages.h"

#include <lv2/atom/util.h>

#include <string.h>

void complaint_append(Complaint* complaint, const char* text)
{
  const size_t length = strlen(complaint->text);
  const size_t taken = strnlen(text, COMPLAINT_SIZE - 1 - length);
  memcpy(complaint->text + length, text, taken);
  complaint->text[length + taken] = '\0';
}

Complaint complaint_about(LV2_URID property, const char* subject, const char* reason)
{
  Complaint complaint = {property, "Refused "};
  complaint_append(&complaint, subject);
  complaint_append(&complaint, ": ");
  complaint_append(&complaint, reason);
  return complaint;
}

Complaint complaint_about_property(const Uris* uris, Property property, const char* reason)
{
  return complaint_about(uris->property[property], property_names[property], reason);
}

static const LV2_Atom_Property_Body* field_at(const LV2_Atom* message, size_t offset)
{
  return (const LV2_Atom_Property_Body*)((const char*)(message + 1) + offset);
}

static size_t field_size(const LV2_Atom_Property_Body* field)
{
  return sizeof *field + field->value.size;
}

static size_t padded(size_t size)
{
  return (size + 7U) / 8U * 8U;
}

LV2_URID message_class(const Uris* uris, const LV2_Atom* message)
{
  if ((message->type != uris->atom_Object && message->type != uris->atom_Blank) ||
      message->size < sizeof(LV2_Atom_Object_Body)) {
    return 0;
  }
  for (size_t at = sizeof(LV2_Atom_Object_Body); at < message->size;) {
    const size_t left = message->size - at;
    const LV2_Atom_Property_Body* field = field_at(message, at);
    if (left < sizeof *field || field->value.size > left - sizeof *field) {
      return 0;
    }
    at += padded(field_size(field));
  }
  return ((const LV2_Atom_Object*)message)->body.otype;
}

const LV2_Atom* message_field(const LV2_Atom* message, LV2_URID key)
{
  for (size_t at = sizeof(LV2_Atom_Object_Body); at < message->size;) {
    const LV2_Atom_Property_Body* field = field_at(message, at);
    if (field->key == key) {
      return &field->value;
    }
    at += padded(field_size(field));
  }
  return NULL;
}

LV2_URID message_property(const Uris* uris, const LV2_Atom* message)
{
  const LV2_Atom* field = message_field(message, uris->patch_property);
  const bool valid = field && field->type == uris->atom_URID && field->size == sizeof(LV2_URID);
  return valid ? ((const LV2_Atom_URID*)field)->body : 0;
}

const LV2_Atom* message_chunk(const Uris* uris, const LV2_Atom* message, LV2_URID object_class)
{
  const LV2_Atom* value = message_class(uris, message) == object_class
                              ? message_field(message, uris->patch_value)
                              : NULL;
  return value && value->type == uris->atom_Chunk ? value : NULL;
}

const char* read_curve(const Uris* uris, LV2_URID type, const void* body, size_t size,
                       CgCurve* curve)
{
  const LV2_Atom_Vector_Body* vector = body;
  if (type != uris->atom_Vector || size < sizeof *vector ||
      vector->child_type != uris->atom_Float || vector->child_size != sizeof(float) ||
      size % sizeof(float) != 0) {
    return "it must be a vector of floats";
  }
  return cg_curve_set(curve, (const float*)(vector + 1), (size - sizeof *vector) / sizeof(float));
}

// Older versions of LV2's forge pop a frame even if there was no room to push it, so check here.
bool close_object(LV2_Atom_Forge* forge, LV2_Atom_Forge_Frame* frame, bool written)
{
  if (forge->stack == frame) {
    forge->stack = frame->parent;
  }
  return written;
}

bool begin_set(LV2_Atom_Forge* forge, LV2_Atom_Forge_Frame* frame, const Uris* uris,
               Property property)
{
  return lv2_atom_forge_object(forge, frame, 0, uris->patch_Set) &&
         lv2_atom_forge_key(forge, uris->patch_property) &&
         lv2_atom_forge_urid(forge, uris->property[property]) &&
         lv2_atom_forge_key(forge, uris->patch_value);
}

bool write_atom(LV2_Atom_Forge* forge, LV2_URID type, const void* body, size_t size)
{
  return lv2_atom_forge_atom(forge, (uint32_t)size, type) &&
         lv2_atom_forge_write(forge, body, (uint32_t)size);
}

bool write_curve(LV2_Atom_Forge* forge, const Uris* uris, CgCurveKind kind, const CgCurve* curve)
{
  const LV2_Atom_Vector_Body vector = {sizeof(float), uris->atom_Float};
  const uint32_t size = curve->count * (uint32_t)sizeof(float);
  LV2_Atom_Forge_Frame frame;
  return close_object(forge, &frame,
                      begin_set(forge, &frame, uris, (Property)kind) &&
                          lv2_atom_forge_atom(forge, size + sizeof vector, uris->atom_Vector) &&
                          lv2_atom_forge_raw(forge, &vector, sizeof vector) &&
                          lv2_atom_forge_write(forge, curve->points, size));
}

bool write_complaint(LV2_Atom_Forge* forge, const Uris* uris, const Complaint* complaint)
{
  LV2_Atom_Forge_Frame frame;
  return close_object(
      forge, &frame,
      lv2_atom_forge_object(forge, &frame, 0, uris->patch_Error) &&
          (!complaint->property || (lv2_atom_forge_key(forge, uris->patch_property) &&
                                    lv2_atom_forge_urid(forge, complaint->property))) &&
          lv2_atom_forge_key(forge, uris->rdfs_comment) &&
          lv2_atom_forge_string(forge, complaint->text, (uint32_t)strlen(complaint->text)));
}

bool write_zones(LV2_Atom_Forge* forge, const Uris* uris, const void* bytes, size_t size)
{
  LV2_Atom_Forge_Frame frame;
  return close_object(forge, &frame,
                      begin_set(forge, &frame, uris, PROPERTY_ZONES) &&
                          write_atom(forge, uris->atom_Chunk, bytes, size));
}

bool write_chunk_object(LV2_Atom_Forge* forge, const Uris* uris, LV2_URID object_class,
                        const void* bytes, size_t size)
{
  LV2_Atom_Forge_Frame frame;
  return close_object(forge, &frame,
                      lv2_atom_forge_object(forge, &frame, 0, object_class) &&
                          lv2_atom_forge_key(forge, uris->patch_value) &&
                          write_atom(forge, uris->atom_Chunk, bytes, size));
}

bool write_empty(LV2_Atom_Forge* forge, LV2_URID object_class)
{
  LV2_Atom_Forge_Frame frame;
  return close_object(forge, &frame, lv2_atom_forge_object(forge, &frame, 0, object_class) != 0);
}
