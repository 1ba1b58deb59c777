// What restore() could not take from a state, kept for an editor that opens later.
#pragma once

#include "plugin/messages.h"

// The parts are the properties and the state's format. After their notices comes one that sums up.
enum {
  DROPPED_FORMAT = PROPERTY_COUNT,
  DROPPED_PARTS,
  DROPPED_SUMMARY = DROPPED_PARTS,
  DROPPED_ALL = (2 << DROPPED_SUMMARY) - 1,
};

typedef struct {
  Complaint why[DROPPED_PARTS];     // With no text if nothing was dropped
  uint32_t restores[DROPPED_PARTS]; // How many states have taken or dropped the part
} Dropped;

// The rest is for the audio thread.

// Takes over the parts that a state has touched since, and returns a mask of the notices now due.
unsigned dropped_update(Dropped* dropped, const Dropped* latest);

// The player has set the property anew.
void dropped_forget(Dropped* dropped, Property property);

// `index` is a part or DROPPED_SUMMARY. Returns false if there is nothing to say.
bool dropped_notice(const Dropped* dropped, unsigned index, Complaint* notice);
