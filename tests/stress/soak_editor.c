#include "tests/stress/soak_editor.h"

#include "plugin/scope_messages.h"

#include <lv2/atom/util.h>

#include <stdlib.h>

static void send_message(void* handle, const LV2_Atom* message)
{
  const SoakEditor* editor = handle;
  assert_ok(host_send(editor->rig->host, 0, message->type, message + 1, message->size));
}

static void send_empty(SoakEditor* editor, LV2_URID class)
{
  const LV2_Atom_Object object = {{sizeof object.body, editor->client.forge.Object}, {0, class}};
  send_message(editor, &object.atom);
}

void soak_editor_open(SoakEditor* editor, Rig* rig)
{
  *editor = (SoakEditor){.rig = rig};
  LV2_URID_Map map = rig_urid_map(rig);
  zone_client_init(&editor->client, &map, send_message, editor);
}

void soak_editor_close(SoakEditor* editor)
{
  send_empty(editor, editor->client.uris.unwatch);
  zone_client_free(&editor->client);
}

void soak_editor_serve(SoakEditor* editor, double time)
{
  LV2_ATOM_SEQUENCE_FOREACH(host_notifications(editor->rig->host), event)
  {
    const ZoneNews news = zone_client_receive(&editor->client, &event->body);
    if (news == ZONE_NEWS_EDIT_TAKEN || news == ZONE_NEWS_ARRIVED) {
      editor->has_edited = news == ZONE_NEWS_EDIT_TAKEN;
      editor->edits_taken += editor->has_edited;
    }
  }
  zone_client_tick(&editor->client, time);
  if (time >= editor->watched_at + SCOPE_HEARTBEAT) {
    editor->watched_at = time;
    send_empty(editor, editor->client.uris.watch);
  }
}

static CgZone some_zone(Random* random, unsigned key, unsigned velocity)
{
  return random_below(random, 4) ? zone_like_learned(random, key, velocity, 60)
                                 : zone_at_random(random, key, velocity);
}

/// The zones less the one at a random place, if any, and mostly with a new one there.
static CgZoneBytes edited(CgZoneBytes old, Random* random)
{
  static CgZone zones[CG_MAX_ZONES + 1];
  CgZoneReader reader;
  assert_null(cg_zones_open(&reader, old.bytes, old.size));
  const uint32_t chosen = random_below(random, (uint32_t)(reader.left + reader.left / 2 + 1));
  size_t count = 0;
  while (reader.left > 0) {
    assert_null(cg_zones_read(&reader, &zones[count++]));
  }
  const bool is_there = chosen < count;
  const unsigned key = is_there ? zones[chosen].key : random_below(random, 128);
  const unsigned velocity = is_there ? zones[chosen].velocity : 1 + random_below(random, 127);
  for (size_t i = 0; i < count; ++i) {
    if (zones[i].key == key && zones[i].velocity == velocity) {
      zones[i] = zones[--count];
    }
  }
  if (count < CG_MAX_ZONES && (!is_there || random_below(random, 3))) {
    zones[count++] = some_zone(random, key, velocity);
  }
  return zones_encoded(zones, count);
}

void soak_editor_edit(SoakEditor* editor, Random* random)
{
  CgZoneBytes zones = {0};
  if (!random_below(random, 16)) {
    const uint64_t seed = random_next(random);
    zones = zones_encoded_like_learned(seed, random_below(random, 20));
    assert_ok(host_patch_set(editor->rig->host, 0, RIG_ZONES, editor->client.forge.Chunk,
                             zones.bytes, (uint32_t)zones.size));
  } else if (zone_client_is_current(&editor->client)) {
    zones = edited(editor->client.zones, random);
    assert_null(zone_client_edit(&editor->client, zones.bytes, zones.size));
  }
  free(zones.bytes);
}

void soak_editor_panic(SoakEditor* editor)
{
  send_empty(editor, editor->client.uris.panic);
}

bool soak_editor_sees_zones(const SoakEditor* editor)
{
  return zone_client_is_current(&editor->client) &&
         editor->client.zones.size > CG_ZONES_HEADER_SIZE;
}
