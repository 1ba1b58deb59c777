#include "plugin/zone_server.h"

#include "dsp/base/numbers.h"

// Bytes of the control port that are left for MIDI.
enum { SPARE_BYTES = 512 };

static const char* const no_worker = "this host has no worker thread to prepare them on";

const HeldZones* zone_server_collect(ZoneServer* server)
{
  // Checked first, so that zones which the worker took are collected below.
  const bool is_answered = server->is_receiving && zone_inbox_is_empty(&server->inbox) &&
                           zone_lacks_nothing(&server->offer, &server->lacking);
  if (zone_store_collect(&server->store)) {
    server->is_receiving = false;
    server->owed.count = 0;
    server->owes_summary = true;
    server->owes_work = server->has_worker;
    return zone_store_playing(&server->store);
  }
  if (is_answered) {
    server->is_receiving = false;
    server->owes_refusal = true;
  }
  return NULL;
}

const char* zone_server_set(ZoneServer* server, const void* bytes, uint32_t size)
{
  if (!server->has_worker) {
    return no_worker;
  }
  if (size > ZONE_MOST_SET_BYTES) {
    return "more than 255 KiB must come in a preset or a state";
  }
  if (!zone_inbox_post_whole(&server->inbox, bytes, size)) {
    return "the host's worker is still busy with earlier ones";
  }
  server->is_receiving = false;
  server->owes_work = true;
  return NULL;
}

static const char* take_offer(ZoneServer* server, const ZoneMessage* offer)
{
  const uint64_t playing = zone_store_playing(&server->store)->digest;
  // A closing editor cannot wait for the worker to finish with its last edit but one.
  const bool follows_last = server->is_receiving && offer->offer.base == server->offer.digest &&
                            zone_lacks_nothing(&server->offer, &server->lacking);
  if (!follows_last && (offer->digest == playing || offer->offer.base != playing)) {
    server->owes_summary = true;
  } else if (!server->has_worker) {
    server->offer = *offer;
    server->owes_refusal = true;
    return no_worker;
  } else if (server->is_receiving && offer->digest == server->offer.digest) {
    server->owes_request = true;
  } else if (zone_inbox_post(&server->inbox, offer)) {
    server->offer = *offer;
    server->lacking = offer->offer.changed;
    server->is_receiving = server->owes_request = server->owes_work = true;
    server->owes_refusal = false;
  }
  return NULL;
}

static void take_piece(ZoneServer* server, const ZoneMessage* piece)
{
  if (server->is_receiving && zone_lacks_piece(&server->offer, &server->lacking, piece) &&
      zone_inbox_post(&server->inbox, piece)) {
    piece_set_put(&server->lacking, piece->piece.offset, false);
    server->owes_work = true;
  }
  server->owes_request = true;
}

static void take_request(ZoneServer* server, const ZoneMessage* request)
{
  const HeldZones* playing = zone_store_playing(&server->store);
  if (request->request.count > 0 && request->digest == playing->digest &&
      request->size == playing->set->size) {
    server->owed = request->request;
    server->sent = 0;
  } else {
    server->owes_summary = true;
  }
}

const char* zone_server_receive(ZoneServer* server, const ZoneMessage* message)
{
  if (message->kind == ZONE_REQUEST) {
    take_request(server, message);
  } else if (message->kind == ZONE_PIECE) {
    take_piece(server, message);
  }
  return message->kind == ZONE_OFFER ? take_offer(server, message) : NULL;
}

static bool next_request(ZoneServer* server, size_t port_size, ZoneMessage* message)
{
  const size_t room = zone_inbox_room(&server->inbox);
  if (!server->is_receiving || !server->owes_request || room == 0) {
    return false;
  }
  const size_t fitting = port_size > SPARE_BYTES ? (port_size - SPARE_BYTES) / ZONE_EVENT_BYTES : 0;
  server->owes_request = false;
  *message =
      zone_request_for(&server->offer, &server->lacking, cg_fewer(room, fitting ? fitting : 1));
  return message->request.count > 0;
}

bool zone_server_next(ZoneServer* server, size_t port_size, ZoneMessage* message)
{
  const HeldZones* playing = zone_store_playing(&server->store);
  const uint32_t size = (uint32_t)playing->set->size;
  if (server->owes_refusal) {
    server->owes_refusal = false;
    *message = (ZoneMessage){ZONE_REFUSAL, server->offer.size, .digest = server->offer.digest};
  } else if (server->owes_summary) {
    server->owes_summary = false;
    *message = (ZoneMessage){ZONE_SUMMARY, size, .digest = playing->digest};
  } else if (!next_request(server, port_size, message)) {
    if (server->sent >= server->owed.count) {
      return false;
    }
    *message = zone_piece_of(playing->set->bytes, size, playing->digest,
                             server->owed.offsets[server->sent++]);
  }
  return true;
}
