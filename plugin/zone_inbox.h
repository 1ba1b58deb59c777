// Carries zones that arrive in messages from run() to the worker, which puts them together. It is
// the plugin's own queue, because a host's may hold just 4,096 bytes.
#pragma once

#include "plugin/zone_draft.h"
#include "plugin/zone_store.h"

// A patch:Set must fit in it whole.
enum { ZONE_INBOX_SLOTS = 256, ZONE_MOST_SET_BYTES = (ZONE_INBOX_SLOTS - 1) * ZONE_PIECE_BYTES };

typedef struct {
  ZoneMessage message; // An offer, or a piece of the last one
  ZoneSource source;
} ZoneSlot;

// Start with zeros.
typedef struct {
  ZoneSlot slots[ZONE_INBOX_SLOTS];
  atomic_uint written;
  atomic_uint finished;
  ZoneDraft draft; // Under the lock
} ZoneInbox;

// Audio thread.

size_t zone_inbox_room(const ZoneInbox* inbox);

// Once this is true, the store has been offered any zones that came of what was posted.
bool zone_inbox_is_empty(const ZoneInbox* inbox);

// These return false, and post nothing, if there is no room.
bool zone_inbox_post(ZoneInbox* inbox, const ZoneMessage* message);
bool zone_inbox_post_whole(ZoneInbox* inbox, const void* bytes, uint32_t size);

// Under the plugin's lock.

// Works until the inbox is empty and returns null, or until zones are refused and returns why.
const char* zone_inbox_work(ZoneInbox* inbox, ZoneStore* store);

// Drops all that is on its way, and frees the draft.
void zone_inbox_discard(ZoneInbox* inbox);
