// Messages waiting to go out on the notify port. One that does not fit waits for a later block.
// Audio thread.
#pragma once

#include "dsp/instrument.h"
#include "plugin/dropped.h"
#include "plugin/messages.h"
#include "plugin/revision.h"
#include "plugin/tuning_store.h"
#include "plugin/uris.h"
#include "plugin/zone_server.h"

#include <lv2/atom/forge.h>

#include <stdbool.h>

enum { NOTIFY_COMPLAINTS = 8 };

typedef struct {
  LV2_Atom_Forge forge;
  bool owes_state_changed;
  bool owes_property[PROPERTY_COUNT];
  bool owes_tuning;
  bool was_asked_for_zones; // By name, so it must say if they do not fit
  bool owes_revision;
  Revision revision;
  unsigned owes_dropped; // A mask of dropped_notice()'s indices
  Dropped dropped;
  double watched_for;  // Seconds until the editor is assumed to be closed
  double scope_due_in; // Seconds
  float peak[2];       // Of the output since the last scope
  bool editor_shows_sound;
  size_t complaint_count;
  Complaint complaints[NOTIFY_COMPLAINTS];
} Notifier;

void notify_property(Notifier* notifier, Property property);
void notify_all_properties(Notifier* notifier);

// Queues the scale's and the keymap's paths, and the tuning's name and pitches.
void notify_tuning(Notifier* notifier);

// When the queue is full, the new complaint replaces the newest one in it.
void notify_complaint(Notifier* notifier, const Complaint* complaint);

// Follows the editor's heartbeat: see scope_messages.h.
void notify_watch(Notifier* notifier, bool watched);

// Takes a block's output for the editor's meter.
void notify_output(Notifier* notifier, float* const sides[2], uint32_t frames);

// Fills the port, whose size the host has set to its capacity, after a block of `frames`.
void notify_write(Notifier* notifier, const Uris* uris, const CgInstrument* instrument,
                  const TuningStore* tunings, ZoneServer* zones, uint32_t frames,
                  LV2_Atom_Sequence* port);
