// Zones' bytes being put together from pieces. Any thread but the audio thread.
#pragma once

#include "plugin/zone_messages.h"

// Start with zeros.
typedef struct {
  uint8_t* bytes; // Null while there is no draft
  ZoneMessage offer;
  PieceSet lacking;
} ZoneDraft;

// Replaces the draft with what the offer takes from the base. Returns false if memory ran out.
bool zone_draft_begin(ZoneDraft* draft, const ZoneMessage* offer, const void* base,
                      size_t base_size);

// Returns false, and does nothing, unless the draft lacks this piece.
bool zone_draft_add(ZoneDraft* draft, const ZoneMessage* piece);

bool zone_draft_is_complete(const ZoneDraft* draft);

// Whether a complete draft has the digest that was offered.
bool zone_draft_is_true(const ZoneDraft* draft);

void zone_draft_clear(ZoneDraft* draft);

// Fills in an offer that turns `base` into `edited`. Returns false if memory ran out.
bool zone_offer_edit(ZoneMessage* offer, CgZoneBytes base, CgZoneBytes edited);
