#include "plugin/zone_messages.h"

#include "dsp/base/numbers.h"
#include "plugin/messages.h"

#include <string.h>

static size_t size_of_kind(uint32_t kind)
{
  static const size_t bodies[ZONE_KIND_COUNT] = {[ZONE_REQUEST] = sizeof(ZoneRequest),
                                                 [ZONE_PIECE] = sizeof(ZonePiece),
                                                 [ZONE_OFFER] = sizeof(ZoneOffer)};
  return offsetof(ZoneMessage, piece) + bodies[kind];
}

bool write_zone_message(LV2_Atom_Forge* forge, const Uris* uris, const ZoneMessage* message)
{
  return write_chunk_object(forge, uris, uris->zone_transfer, message, size_of_kind(message->kind));
}

static bool starts_piece(const ZoneMessage* message, uint32_t offset)
{
  return offset < message->size && offset % ZONE_PIECE_BYTES == 0;
}

static bool is_in_range(const ZoneMessage* message)
{
  bool valid = message->size <= CG_ZONES_MOST_BYTES;
  if (message->kind == ZONE_REQUEST) {
    valid = valid && message->request.count <= ZONE_MOST_REQUESTED;
    for (size_t i = 0; valid && i < message->request.count; ++i) {
      valid = starts_piece(message, message->request.offsets[i]);
    }
    return valid;
  }
  return valid && message->size > 0 &&
         (message->kind != ZONE_PIECE || starts_piece(message, message->piece.offset)) &&
         (message->kind != ZONE_OFFER || message->offer.tail <= message->size);
}

bool read_zone_message(const Uris* uris, const LV2_Atom* atom, ZoneMessage* message)
{
  const LV2_Atom* chunk = message_chunk(uris, atom, uris->zone_transfer);
  if (!chunk || chunk->size > sizeof *message) {
    return false;
  }
  memset(message, 0, sizeof *message);
  memcpy(message, chunk + 1, chunk->size);
  return message->kind < ZONE_KIND_COUNT && chunk->size == size_of_kind(message->kind) &&
         is_in_range(message);
}

size_t zone_piece_size(size_t size, size_t offset)
{
  return cg_fewer(size - offset, ZONE_PIECE_BYTES);
}

ZoneMessage zone_piece_of(const void* bytes, uint32_t size, uint64_t digest, uint32_t offset)
{
  ZoneMessage message = {ZONE_PIECE, size, digest, .piece = {.offset = offset}};
  memcpy(message.piece.bytes, (const uint8_t*)bytes + offset, zone_piece_size(size, offset));
  return message;
}

ZoneMessage zone_offer_whole(uint32_t size, uint64_t digest)
{
  ZoneMessage message = {ZONE_OFFER, size, digest, .offer = {0}};
  memset(&message.offer.changed, 0xFF, sizeof message.offer.changed);
  return message;
}

bool piece_set_has(const PieceSet* set, size_t offset)
{
  const size_t piece = offset / ZONE_PIECE_BYTES;
  return set->bits[piece / 8] & 1U << piece % 8;
}

void piece_set_put(PieceSet* set, size_t offset, bool is_member)
{
  const size_t piece = offset / ZONE_PIECE_BYTES;
  if (piece_set_has(set, offset) != is_member) {
    set->bits[piece / 8] ^= 1U << piece % 8;
  }
}

ZoneMessage zone_request_for(const ZoneMessage* offer, const PieceSet* lacking, size_t most)
{
  ZoneMessage message = {ZONE_REQUEST, offer->size, offer->digest, .request = {0}};
  ZoneRequest* request = &message.request;
  most = cg_fewer(most, ZONE_MOST_REQUESTED);
  for (uint32_t at = 0; at < offer->size && request->count < most; at += ZONE_PIECE_BYTES) {
    if (piece_set_has(lacking, at)) {
      request->offsets[request->count++] = at;
    }
  }
  return message;
}

bool zone_lacks_nothing(const ZoneMessage* offer, const PieceSet* lacking)
{
  return zone_request_for(offer, lacking, 1).request.count == 0;
}

bool zone_lacks_piece(const ZoneMessage* offer, const PieceSet* lacking, const ZoneMessage* piece)
{
  return piece->digest == offer->digest && piece->size == offer->size &&
         piece_set_has(lacking, piece->piece.offset);
}
