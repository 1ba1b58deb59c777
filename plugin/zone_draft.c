#include "plugin/zone_draft.h"

#include "dsp/base/numbers.h"
#include "plugin/digest.h"

#include <stdlib.h>
#include <string.h>

bool zone_draft_begin(ZoneDraft* draft, const ZoneMessage* offer, const void* base,
                      size_t base_size)
{
  zone_draft_clear(draft);
  *draft = (ZoneDraft){calloc(offer->size, 1), *offer, offer->offer.changed};
  if (draft->bytes && base_size > 0) {
    const size_t tail = cg_fewer(offer->offer.tail, base_size);
    const size_t head = offer->size - tail;
    memcpy(draft->bytes, base, cg_fewer(head, base_size));
    memcpy(draft->bytes + head, (const uint8_t*)base + base_size - tail, tail);
  }
  return draft->bytes != NULL;
}

bool zone_draft_add(ZoneDraft* draft, const ZoneMessage* piece)
{
  if (!draft->bytes || !zone_lacks_piece(&draft->offer, &draft->lacking, piece)) {
    return false;
  }
  const size_t offset = piece->piece.offset;
  memcpy(draft->bytes + offset, piece->piece.bytes, zone_piece_size(piece->size, offset));
  piece_set_put(&draft->lacking, offset, false);
  return true;
}

bool zone_draft_is_complete(const ZoneDraft* draft)
{
  return draft->bytes && zone_lacks_nothing(&draft->offer, &draft->lacking);
}

bool zone_draft_is_true(const ZoneDraft* draft)
{
  return digest_of(draft->bytes, draft->offer.size) == draft->offer.digest;
}

void zone_draft_clear(ZoneDraft* draft)
{
  free(draft->bytes);
  draft->bytes = NULL;
}

static uint32_t shared_tail(CgZoneBytes a, CgZoneBytes b)
{
  uint32_t tail = 0;
  while (tail < cg_fewer(a.size, b.size) &&
         a.bytes[a.size - 1 - tail] == b.bytes[b.size - 1 - tail]) {
    ++tail;
  }
  return tail;
}

bool zone_offer_edit(ZoneMessage* offer, CgZoneBytes base, CgZoneBytes edited)
{
  *offer = (ZoneMessage){
      ZONE_OFFER, (uint32_t)edited.size, digest_of(edited.bytes, edited.size),
      .offer = {.base = digest_of(base.bytes, base.size), .tail = shared_tail(base, edited)}};
  ZoneDraft unchanged = {0};
  if (!zone_draft_begin(&unchanged, offer, base.bytes, base.size)) {
    return false;
  }
  for (size_t at = 0; at < edited.size; at += ZONE_PIECE_BYTES) {
    const size_t size = zone_piece_size(edited.size, at);
    piece_set_put(&offer->offer.changed, at,
                  memcmp(unchanged.bytes + at, edited.bytes + at, size) != 0);
  }
  zone_draft_clear(&unchanged);
  return true;
}
