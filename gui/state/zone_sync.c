#include "gui/state/zone_sync.h"

#include "gui/state/complaints.h"
#include "gui/state/preset_match.h"

#include <stdio.h>
#include <stdlib.h>

static void send_message(void* link, const LV2_Atom* message)
{
  host_link_send(link, message);
}

void zone_sync_init(Editor* editor)
{
  zone_client_init(&editor->zones.client, editor->link.host.map, send_message, &editor->link);
}

void zone_sync_free(Editor* editor)
{
  zones_release(editor->zones.held);
  editor->zones.held = NULL;
  zone_client_free(&editor->zones.client);
}

bool zone_sync_is_busy(const Editor* editor)
{
  return editor->zones.is_owed || editor->zones.is_sending;
}

static void complain(Editor* editor, const char* fault)
{
  char text[COMPLAINT_SIZE];
  snprintf(text, sizeof text, "The editor cannot handle the zones: %s", fault);
  complaint_add(editor, text, sizeof text);
}

static void show(Editor* editor, Zones* zones, bool is_known)
{
  const bool had_zones = editor->zones.held != NULL;
  zones_release(editor->zones.held);
  editor->zones.held = zones;
  editor->zones.is_known = is_known;
  preset_match_update(editor);
  if (had_zones || zones) {
    editor->dirty |= DIRTY_WINDOW;
  }
}

static void show_the_plugins(Editor* editor)
{
  ZoneSync* sync = &editor->zones;
  const CgZoneBytes own = sync->client.zones;
  const bool is_current = zone_client_is_current(&sync->client);
  if (!is_current || zones_are(sync->held, own.bytes, own.size)) {
    show(editor, zones_hold(sync->held), is_current);
    return;
  }
  Zones* zones = NULL;
  const char* fault = zones_copy(&zones, own.bytes, own.size);
  if (fault) {
    complain(editor, fault);
  }
  show(editor, zones, !fault);
}

// Returns null, or why not.
static const char* send_held(ZoneSync* sync)
{
  if (sync->held) {
    return zone_client_edit(&sync->client, sync->held->bytes, sync->held->size);
  }
  CgZoneBytes none = {0};
  const char* fault = cg_zones_encode(NULL, 0, &none);
  fault = fault ? fault : zone_client_edit(&sync->client, none.bytes, none.size);
  free(none.bytes);
  return fault;
}

// An edit is sent as a change to the plugin's zones, so it waits until those have come.
static void send_if_owed(Editor* editor)
{
  ZoneSync* sync = &editor->zones;
  if (!sync->is_owed || !zone_client_is_current(&sync->client)) {
    return;
  }
  sync->is_owed = false;
  const CgZoneBytes own = sync->client.zones;
  if (!sync->is_sending && zones_are(sync->held, own.bytes, own.size)) {
    return;
  }
  const char* fault = send_held(sync);
  sync->is_sending = sync->is_sending || !fault;
  if (fault) {
    complain(editor, fault);
    show_the_plugins(editor);
  }
}

void zone_sync_receive(Editor* editor, const LV2_Atom* message)
{
  ZoneSync* sync = &editor->zones;
  const bool was_current = zone_client_is_current(&sync->client);
  const ZoneNews news = zone_client_receive(&sync->client, message);
  if (news == ZONE_NEWS_EDIT_TAKEN || news == ZONE_NEWS_EDIT_LOST) {
    sync->is_sending = false;
  }
  const bool has_changed = news || was_current != zone_client_is_current(&sync->client);
  if (has_changed && !zone_sync_is_busy(editor)) {
    show_the_plugins(editor);
  }
}

void zone_sync_tick(Editor* editor)
{
  send_if_owed(editor);
  zone_client_tick(&editor->zones.client, editor->time);
}

void zone_sync_replace(Editor* editor, Zones* zones)
{
  show(editor, zones, true);
  editor->zones.is_owed = true;
  send_if_owed(editor);
}

void zone_sync_replace_bytes(Editor* editor, const void* bytes, size_t size)
{
  Zones* zones = NULL;
  const char* fault = zones_copy(&zones, bytes, size);
  if (fault) {
    complain(editor, fault);
  } else {
    zone_sync_replace(editor, zones);
  }
}
