#include "plugin/zone_inbox.h"

#include "plugin/digest.h"

size_t zone_inbox_room(const ZoneInbox* inbox)
{
  return ZONE_INBOX_SLOTS - (atomic_load(&inbox->written) - atomic_load(&inbox->finished));
}

bool zone_inbox_is_empty(const ZoneInbox* inbox)
{
  return zone_inbox_room(inbox) == ZONE_INBOX_SLOTS;
}

bool zone_inbox_post(ZoneInbox* inbox, const ZoneMessage* message)
{
  if (zone_inbox_room(inbox) == 0) {
    return false;
  }
  const unsigned next = atomic_load(&inbox->written);
  inbox->slots[next % ZONE_INBOX_SLOTS] = (ZoneSlot){*message, ZONES_FROM_PIECES};
  atomic_store(&inbox->written, next + 1);
  return true;
}

bool zone_inbox_post_whole(ZoneInbox* inbox, const void* bytes, uint32_t size)
{
  if (zone_inbox_room(inbox) < 1 + ((size_t)size + ZONE_PIECE_BYTES - 1) / ZONE_PIECE_BYTES) {
    return false;
  }
  const uint64_t digest = digest_of(bytes, size);
  unsigned next = atomic_load(&inbox->written);
  inbox->slots[next++ % ZONE_INBOX_SLOTS] =
      (ZoneSlot){zone_offer_whole(size, digest), ZONES_FROM_SET};
  for (uint32_t at = 0; at < size; at += ZONE_PIECE_BYTES) {
    inbox->slots[next++ % ZONE_INBOX_SLOTS] =
        (ZoneSlot){zone_piece_of(bytes, size, digest, at), ZONES_FROM_SET};
  }
  atomic_store(&inbox->written, next);
  return true;
}

static const char* begin(ZoneDraft* draft, ZoneStore* store, const ZoneSlot* slot)
{
  const HeldZones* base = store->latest;
  zone_draft_clear(draft);
  if (slot->message.size == 0) {
    return zone_store_load(store, NULL, 0, slot->source);
  }
  if (slot->source == ZONES_FROM_PIECES && slot->message.offer.base != base->digest) {
    return NULL; // The editor hears of the zones that overtook its edit
  }
  return zone_draft_begin(draft, &slot->message, base->set->bytes, base->set->size)
             ? NULL
             : "out of memory";
}

static const char* take(ZoneDraft* draft, ZoneStore* store, const ZoneSlot* slot)
{
  const char* fault = NULL;
  if (slot->message.kind == ZONE_OFFER) {
    fault = begin(draft, store, slot);
  } else {
    zone_draft_add(draft, &slot->message);
  }
  if (zone_draft_is_complete(draft)) {
    fault = zone_draft_is_true(draft)
                ? zone_store_load(store, draft->bytes, draft->offer.size, slot->source)
                : "they were damaged on their way from the editor";
    zone_draft_clear(draft);
  }
  return fault;
}

const char* zone_inbox_work(ZoneInbox* inbox, ZoneStore* store)
{
  const char* fault = NULL;
  const unsigned written = atomic_load(&inbox->written);
  for (unsigned next = atomic_load(&inbox->finished); !fault && next != written; ++next) {
    fault = take(&inbox->draft, store, &inbox->slots[next % ZONE_INBOX_SLOTS]);
    atomic_store(&inbox->finished, next + 1);
  }
  return fault;
}

void zone_inbox_discard(ZoneInbox* inbox)
{
  atomic_store(&inbox->finished, atomic_load(&inbox->written));
  zone_draft_clear(&inbox->draft);
}
