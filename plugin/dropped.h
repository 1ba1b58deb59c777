// What restore() could not take from a state, kept for an editor that opens later.
#pragma once

#include "plugin/messages.h"

// A part is a property or the state's format version. Each has a notice, and a summary comes last.
enum {
  DROPPED_FORMAT = PROPERTY_COUNT,
  DROPPED_PARTS,
  DROPPED_SUMMARY = DROPPED_PARTS,
  DROPPED_ALL = (2 << DROPPED_SUMMARY) - 1,
};

typedef struct {
  Complaint why[DROPPED_PARTS];     // With no text if nothing was dropped
  uint32_t restores[DROPPED_PARTS]; // Counts the restores of each part, to detect a new one
} Dropped;

// The rest is for the audio thread.

// Copies the parts restored since the last call, and returns a mask of the notices to send.
unsigned dropped_update(Dropped* dropped, const Dropped* latest);

// Clears a property's notice, once the user has given it a new value.
void dropped_forget(Dropped* dropped, Property property);

// `index` is a part or DROPPED_SUMMARY. Returns false if there is nothing to say.
bool dropped_notice(const Dropped* dropped, unsigned index, Complaint* notice);
