// Patch messages to the plugin, and its answers on the notify port.
#include "tools/host/internal.h"

#include <lv2/atom/util.h>
#include <lv2/patch/patch.h>

#include <stdlib.h>
#include <string.h>

enum { MESSAGE_OVERHEAD = 128 };

/// Sends a patch message. A NULL property, or a NULL header for the value, leaves that key out.
static HostError send_message(Host* host, uint64_t delay, const char* type, const char* property,
                              const LV2_Atom* header, const void* body)
{
  const size_t capacity = MESSAGE_OVERHEAD + (size_t)(header ? header->size : 0);
  LV2_Atom* message = calloc(1, capacity);
  if (!message) {
    return host_out_of_memory(host);
  }
  LV2_Atom_Forge* forge = &host->forge;
  LV2_Atom_Forge_Frame frame;
  lv2_atom_forge_set_buffer(forge, (uint8_t*)message, capacity);
  lv2_atom_forge_object(forge, &frame, 0, host_map(host, type));
  if (property) {
    lv2_atom_forge_key(forge, host_map(host, LV2_PATCH__property));
    lv2_atom_forge_urid(forge, host_map(host, property));
  }
  if (header) {
    lv2_atom_forge_key(forge, host_map(host, LV2_PATCH__value));
    lv2_atom_forge_atom(forge, header->size, header->type);
    if (header->size) {
      lv2_atom_forge_write(forge, body, header->size);
    }
  }
  lv2_atom_forge_pop(forge, &frame);
  HostError error = host_send(host, delay, message->type, message + 1, message->size);
  free(message);
  return error;
}

HostError host_patch_set(Host* host, uint64_t delay, const char* property, LV2_URID type,
                         const void* body, uint32_t size)
{
  return send_message(host, delay, LV2_PATCH__Set, property, &(LV2_Atom){size, type}, body);
}

HostError host_patch_floats(Host* host, uint64_t delay, const char* property, const float* values,
                            uint32_t count)
{
  const size_t size = sizeof(LV2_Atom_Vector_Body) + count * sizeof *values;
  LV2_Atom_Vector_Body* vector = malloc(size);
  if (!vector) {
    return host_out_of_memory(host);
  }
  *vector = (LV2_Atom_Vector_Body){sizeof *values, host->forge.Float};
  if (count) {
    memcpy(vector + 1, values, count * sizeof *values);
  }
  HostError error =
      host_patch_set(host, delay, property, host->forge.Vector, vector, (uint32_t)size);
  free(vector);
  return error;
}

HostError host_patch_path(Host* host, uint64_t delay, const char* property, const char* path)
{
  return host_patch_set(host, delay, property, host->forge.Path, path, (uint32_t)strlen(path) + 1);
}

HostError host_patch_get(Host* host, uint64_t delay, const char* property)
{
  return send_message(host, delay, LV2_PATCH__Get, property, NULL, NULL);
}

const LV2_Atom_Sequence* host_notifications(const Host* host)
{
  static const LV2_Atom_Sequence empty = {{sizeof(LV2_Atom_Sequence_Body), 0}, {0, 0}};
  return host->notify->atom.type == host->forge.Sequence ? host->notify : &empty;
}

const LV2_Atom* host_field(Host* host, const LV2_Atom_Object* object, const char* key)
{
  const LV2_Atom* value = NULL;
  if (object) {
    lv2_atom_object_get(object, host_map(host, key), &value, 0);
  }
  return value;
}

static bool is_about(Host* host, const LV2_Atom_Object* object, const char* property)
{
  const LV2_Atom* named = host_field(host, object, LV2_PATCH__property);
  return named && named->type == host->forge.URID &&
         ((const LV2_Atom_URID*)named)->body == host_map(host, property);
}

const LV2_Atom_Object* host_notified(Host* host, const char* type, const char* property)
{
  const LV2_Atom_Object* found = NULL;
  LV2_ATOM_SEQUENCE_FOREACH(host_notifications(host), event)
  {
    const LV2_Atom_Object* object = (const LV2_Atom_Object*)&event->body;
    if (event->body.type == host->forge.Object && object->body.otype == host_map(host, type) &&
        (!property || is_about(host, object, property))) {
      found = object;
    }
  }
  return found;
}

const float* host_notified_floats(Host* host, const char* property, uint32_t* count)
{
  const LV2_Atom_Vector* vector = (const LV2_Atom_Vector*)host_field(
      host, host_notified(host, LV2_PATCH__Set, property), LV2_PATCH__value);
  *count = 0;
  if (!vector || vector->atom.type != host->forge.Vector ||
      vector->atom.size < sizeof vector->body || vector->body.child_type != host->forge.Float) {
    return NULL;
  }
  *count = (uint32_t)((vector->atom.size - sizeof vector->body) / sizeof(float));
  return (const float*)(vector + 1);
}
