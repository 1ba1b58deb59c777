// Lets an editor notice that it missed a change. Both ends note each part of the state that passes
// on the notify port, and a watched plugin sends its notes after a change and at each heartbeat.
// Zones have their own summary: see zone_messages.h. Any thread.
#pragma once

#include "plugin/uris.h"

#include <lv2/atom/forge.h>

#include <stdbool.h>

// A part is a curve's or a file's Property, or the tuning that the files give.
enum { REVISION_TUNING = PROPERTY_KEYMAP + 1, REVISION_PARTS };

// Start with zeros.
typedef struct {
  uint64_t digest[REVISION_PARTS]; // Of each part's last message
} Revision;

// Returns whether the message holds a part.
bool revision_note(Revision* revision, const Uris* uris, const LV2_Atom* message);

// Returns false if the forge ran out of room.
bool write_revision(LV2_Atom_Forge* forge, const Uris* uris, const Revision* revision);

// Returns false for any other message or a malformed one.
bool read_revision(const Uris* uris, const LV2_Atom* message, Revision* revision);
