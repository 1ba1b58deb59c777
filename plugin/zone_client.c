#include "plugin/zone_client.h"

#include "dsp/base/numbers.h"

#include <stdlib.h>
#include <string.h>

// Seconds. The wait for an answer doubles, so that a stopped plugin's queue is not flooded.
static const double first_wait = 0.03;
static const double longest_wait = 0.5;

static void discard(CgZoneBytes* zones)
{
  free(zones->bytes);
  *zones = (CgZoneBytes){0};
}

static void move(CgZoneBytes* to, CgZoneBytes* from)
{
  free(to->bytes);
  *to = *from;
  *from = (CgZoneBytes){0};
}

static void speak_at_next_tick(ZoneClient* client)
{
  client->patience = 0.0;
  client->backoff = first_wait;
}

void zone_client_init(ZoneClient* client, LV2_URID_Map* map, ZoneSend send, void* handle)
{
  *client = (ZoneClient){.send = send, .handle = handle, .is_outdated = true};
  uris_map(&client->uris, map);
  lv2_atom_forge_init(&client->forge, map);
  speak_at_next_tick(client);
}

void zone_client_free(ZoneClient* client)
{
  discard(&client->zones);
  discard(&client->sending);
  discard(&client->waiting);
  zone_draft_clear(&client->incoming);
}

bool zone_client_is_current(const ZoneClient* client)
{
  return !client->is_outdated;
}

// Returns false if memory ran out.
static bool send_waiting_edit(ZoneClient* client)
{
  move(&client->sending, &client->waiting);
  client->owed.count = 0;
  speak_at_next_tick(client);
  if (!zone_offer_edit(&client->offer, client->zones, client->sending)) {
    discard(&client->sending);
  }
  return client->sending.bytes != NULL;
}

const char* zone_client_edit(ZoneClient* client, const void* bytes, size_t size)
{
  if (client->is_outdated) {
    return "the plugin's zones have not arrived yet";
  }
  if (size == 0 || size > CG_ZONES_MOST_BYTES) {
    return "these bytes are not Catgut's zones";
  }
  CgZoneBytes copy = {malloc(size), size};
  if (!copy.bytes) {
    return "out of memory";
  }
  memcpy(copy.bytes, bytes, size);
  move(&client->waiting, &copy);
  return client->sending.bytes || send_waiting_edit(client) ? NULL : "out of memory";
}

static ZoneNews lose_edits(ZoneClient* client)
{
  const bool had_edit = client->sending.bytes != NULL;
  discard(&client->sending);
  discard(&client->waiting);
  return had_edit ? ZONE_NEWS_EDIT_LOST : ZONE_NEWS_NONE;
}

static ZoneNews finish_edit(ZoneClient* client)
{
  move(&client->zones, &client->sending);
  client->digest = client->offer.digest;
  if (!client->waiting.bytes) {
    return ZONE_NEWS_EDIT_TAKEN;
  }
  return send_waiting_edit(client) ? ZONE_NEWS_NONE : ZONE_NEWS_EDIT_LOST;
}

static ZoneNews take_summary(ZoneClient* client, const ZoneMessage* summary)
{
  if (client->sending.bytes && summary->digest == client->offer.digest) {
    return finish_edit(client);
  }
  ZoneDraft* incoming = &client->incoming;
  client->is_outdated = !client->zones.bytes || summary->digest != client->digest;
  if (!client->is_outdated) {
    zone_draft_clear(incoming);
    return ZONE_NEWS_NONE;
  }
  if (!incoming->bytes || incoming->offer.digest != summary->digest) {
    const ZoneMessage whole = zone_offer_whole(summary->size, summary->digest);
    if (zone_draft_begin(incoming, &whole, NULL, 0)) {
      speak_at_next_tick(client);
    }
  }
  return lose_edits(client);
}

static ZoneNews take_piece(ZoneClient* client, const ZoneMessage* piece)
{
  ZoneDraft* incoming = &client->incoming;
  if (!zone_draft_add(incoming, piece)) {
    return ZONE_NEWS_NONE;
  }
  speak_at_next_tick(client);
  if (!zone_draft_is_complete(incoming)) {
    return ZONE_NEWS_NONE;
  }
  if (!zone_draft_is_true(incoming)) {
    zone_draft_clear(incoming); // The next summary starts it again
    return ZONE_NEWS_NONE;
  }
  move(&client->zones, &(CgZoneBytes){incoming->bytes, incoming->offer.size});
  incoming->bytes = NULL;
  client->digest = incoming->offer.digest;
  client->is_outdated = false;
  return ZONE_NEWS_ARRIVED;
}

ZoneNews zone_client_receive(ZoneClient* client, const LV2_Atom* atom)
{
  ZoneMessage message;
  if (!read_zone_message(&client->uris, atom, &message)) {
    return ZONE_NEWS_NONE;
  }
  if (message.kind == ZONE_SUMMARY) {
    return take_summary(client, &message);
  }
  if (message.kind == ZONE_PIECE) {
    return take_piece(client, &message);
  }
  const bool is_about_edit = client->sending.bytes && message.digest == client->offer.digest &&
                             message.size == client->offer.size;
  if (is_about_edit && message.kind == ZONE_REQUEST) {
    client->owed = message.request;
    speak_at_next_tick(client);
  }
  return is_about_edit && message.kind == ZONE_REFUSAL ? lose_edits(client) : ZONE_NEWS_NONE;
}

static void say(ZoneClient* client, const ZoneMessage* message)
{
  uint64_t buffer[ZONE_EVENT_BYTES / sizeof(uint64_t)];
  lv2_atom_forge_set_buffer(&client->forge, (uint8_t*)buffer, sizeof buffer);
  if (write_zone_message(&client->forge, &client->uris, message)) {
    client->send(client->handle, (const LV2_Atom*)buffer);
  }
}

static void send_edit(ZoneClient* client)
{
  const ZoneMessage* offer = &client->offer;
  if (client->owed.count == 0) {
    say(client, offer);
  }
  for (size_t i = 0; i < client->owed.count; ++i) {
    const ZoneMessage piece =
        zone_piece_of(client->sending.bytes, offer->size, offer->digest, client->owed.offsets[i]);
    say(client, &piece);
  }
  client->owed.count = 0;
}

// With nothing to do it still asks for a summary now and then, in case one was lost.
void zone_client_tick(ZoneClient* client, double time)
{
  if (client->patience > 0.0 && time - client->spoke_at < client->patience) {
    return;
  }
  const ZoneDraft* incoming = &client->incoming;
  if (client->sending.bytes) {
    send_edit(client);
  } else {
    const ZoneMessage request = zone_request_for(&incoming->offer, &incoming->lacking,
                                                 incoming->bytes ? ZONE_MOST_REQUESTED : 0);
    say(client, &request);
  }
  const bool is_idle = !client->is_outdated && !client->sending.bytes;
  client->spoke_at = time;
  client->patience = is_idle ? longest_wait : client->backoff;
  client->backoff = cg_min(2.0 * client->backoff, longest_wait);
}

static size_t bytes_of_offer(const ZoneMessage* offer)
{
  size_t bytes = ZONE_EVENT_BYTES;
  for (uint32_t at = 0; at < offer->size; at += ZONE_PIECE_BYTES) {
    bytes += piece_set_has(&offer->offer.changed, at) ? ZONE_EVENT_BYTES : 0;
  }
  return bytes;
}

static void say_whole_offer(ZoneClient* client, const ZoneMessage* offer, const uint8_t* bytes)
{
  say(client, offer);
  for (uint32_t at = 0; at < offer->size; at += ZONE_PIECE_BYTES) {
    if (piece_set_has(&offer->offer.changed, at)) {
      const ZoneMessage piece = zone_piece_of(bytes, offer->size, offer->digest, at);
      say(client, &piece);
    }
  }
}

// The plugin may or may not have taken the edit before a waiting one, so that is offered as a
// change to either. It ignores the offer that does not apply.
bool zone_client_flush(ZoneClient* client, size_t most_bytes)
{
  if (!client->sending.bytes) {
    return true;
  }
  const size_t count = client->waiting.bytes ? 2 : 1;
  const CgZoneBytes last = client->waiting.bytes ? client->waiting : client->sending;
  ZoneMessage offers[2];
  size_t bytes = 0;
  for (size_t i = 0; i < count; ++i) {
    if (!zone_offer_edit(&offers[i], i + 1 < count ? client->sending : client->zones, last)) {
      return false;
    }
    bytes += bytes_of_offer(&offers[i]);
  }
  for (size_t i = 0; i < count && bytes <= most_bytes; ++i) {
    say_whole_offer(client, &offers[i], last.bytes);
  }
  return bytes <= most_bytes;
}
