// Reading and writing the patch messages that pass between the plugin, its editor and the host.
// Those about tunings are in tuning_messages.h.
// Readers trust an atom's own size and nothing inside it. Any thread.
#pragma once

#include "dsp/params/drawing.h"
#include "plugin/uris.h"

#include <lv2/atom/atom.h>
#include <lv2/atom/forge.h>

#include <stdbool.h>
#include <stddef.h>

enum { COMPLAINT_SIZE = 512 };

// Why something was refused.
typedef struct {
  LV2_URID property; // 0 if it concerns none
  char text[COMPLAINT_SIZE];
} Complaint;

// "Refused SUBJECT: REASON", without the printf family, which the audio thread may not call.
Complaint complaint_about(LV2_URID property, const char* subject, const char* reason);

// The same, with the property's name as the subject.
Complaint complaint_about_property(const Uris* uris, Property property, const char* reason);

// Adds as much of the text as fits.
void complaint_append(Complaint* complaint, const char* text);

// The object's class, or 0 if the atom is not a well-formed object.
LV2_URID message_class(const Uris* uris, const LV2_Atom* message);

// The value under `key` in a well-formed object, or null.
const LV2_Atom* message_field(const LV2_Atom* message, LV2_URID key);

// The message's patch:property, or 0.
LV2_URID message_property(const Uris* uris, const LV2_Atom* message);

// The chunk in the patch:value of an object of this class, or null.
const LV2_Atom* message_chunk(const Uris* uris, const LV2_Atom* message, LV2_URID object_class);

// Reads the body of a vector of floats. Returns null, or why the curve was left as it was.
const char* read_curve(const Uris* uris, LV2_URID type, const void* body, size_t size,
                       CgCurve* curve);

// Ends an object whether or not all of it was written, and returns `written`.
bool close_object(LV2_Atom_Forge* forge, LV2_Atom_Forge_Frame* frame, bool written);

// These return false if the forge ran out of room, and leave it in mid-message.
bool begin_set(LV2_Atom_Forge* forge, LV2_Atom_Forge_Frame* frame, const Uris* uris,
               Property property); // Up to the value
bool write_atom(LV2_Atom_Forge* forge, LV2_URID type, const void* body, size_t size);
bool write_curve(LV2_Atom_Forge* forge, const Uris* uris, CgCurveKind kind, const CgCurve* curve);
bool write_complaint(LV2_Atom_Forge* forge, const Uris* uris, const Complaint* complaint);
bool write_zones(LV2_Atom_Forge* forge, const Uris* uris, const void* bytes, size_t size);
bool write_chunk_object(LV2_Atom_Forge* forge, const Uris* uris, LV2_URID object_class,
                        const void* bytes, size_t size); // For message_chunk()
bool write_empty(LV2_Atom_Forge* forge, LV2_URID object_class);
