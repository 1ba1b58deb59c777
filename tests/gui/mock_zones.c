#include "tests/gui/mock_zones.h"

#include "plugin/digest.h"

#include <stdlib.h>

static void answer(MockZones* mock, ZoneMessage message)
{
  if (mock->answer_count < sizeof mock->answers / sizeof *mock->answers) {
    mock->answers[mock->answer_count++] = message;
  }
}

static ZoneMessage summary_of(CgZoneBytes zones)
{
  return (ZoneMessage){ZONE_SUMMARY, (uint32_t)zones.size,
                       .digest = digest_of(zones.bytes, zones.size)};
}

void mock_zones_load(MockZones* mock, const void* bytes, size_t size)
{
  CgZoneBytes zones = {size ? malloc(size) : NULL, size};
  if (zones.bytes) {
    memcpy(zones.bytes, bytes, size);
  } else if (size || cg_zones_encode(NULL, 0, &zones)) {
    abort();
  }
  mock_zones_free(mock);
  mock->playing = zones;
  answer(mock, summary_of(zones));
}

static void answer_request(MockZones* mock, const ZoneMessage* request)
{
  const ZoneMessage summary = summary_of(mock->playing);
  if (request->request.count == 0 || request->digest != summary.digest) {
    answer(mock, summary);
    return;
  }
  for (size_t i = 0; i < request->request.count; ++i) {
    answer(mock, zone_piece_of(mock->playing.bytes, summary.size, summary.digest,
                               request->request.offsets[i]));
  }
}

void mock_zones_receive(MockZones* mock, const ZoneMessage* message)
{
  ZoneDraft* draft = &mock->draft;
  mock->offers += message->kind == ZONE_OFFER;
  if (message->kind == ZONE_REQUEST) {
    answer_request(mock, message);
  } else if (message->kind == ZONE_PIECE) {
    zone_draft_add(draft, message);
  } else if (mock->refuses) {
    answer(mock, (ZoneMessage){ZONE_REFUSAL, message->size, .digest = message->digest});
  } else if (message->offer.base != summary_of(mock->playing).digest) {
    answer(mock, summary_of(mock->playing));
  } else if (!draft->bytes || draft->offer.digest != message->digest) {
    zone_draft_begin(draft, message, mock->playing.bytes, mock->playing.size);
  }
  if (draft->bytes && zone_draft_is_complete(draft)) {
    mock_zones_load(mock, draft->bytes, draft->offer.size);
  } else if (draft->bytes) {
    answer(mock, zone_request_for(&draft->offer, &draft->lacking, ZONE_MOST_REQUESTED));
  }
}

void mock_zones_free(MockZones* mock)
{
  free(mock->playing.bytes);
  mock->playing = (CgZoneBytes){0};
  zone_draft_clear(&mock->draft);
}
