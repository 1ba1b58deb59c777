#include "gui/state/zone_sync.h"

#include "gui/state/complaints.h"
#include "gui/state/preset_match.h"
#include "gui/state/sound.h"
#include "gui/state/update.h"
#include "plugin/ports.h"
#include "plugin/zone_inbox.h"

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

void zone_sync_complain(Editor* editor, const char* fault)
{
  char text[COMPLAINT_SIZE];
  snprintf(text, sizeof text, "The editor cannot handle the zones: %s", fault);
  complaint_add(editor, text, sizeof text);
}

static void show(Editor* editor, Zones* zones, bool is_known)
{
  ZoneSync* sync = &editor->zones;
  ZoneChoice* choice = &editor->zone_choice;
  const bool had_zones = sync->held != NULL;
  if (had_zones != (zones != NULL) || (had_zones && is_known != sync->is_known)) {
    editor->dirty |= DIRTY_WINDOW;
  }
  const ZonePlace place = had_zones ? choice->place : (ZonePlace){editor->last_key, 100};
  zones_release(sync->held);
  sync->held = zones;
  sync->is_known = is_known;
  const bool is_new = zone_choice_read(choice, zones, place, choice->string);
  if ((is_new || had_zones != (zones != NULL)) && !editor_is_drawing(editor)) {
    editor_show_zone(editor);
    sound_follow_zone(editor);
  }
  preset_match_update(editor);
  editor_redraw(editor, PANEL_ZONE);
  editor_redraw(editor, PANEL_ZONE_MAP);
  editor_redraw(editor, PANEL_STATUS);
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
    zone_sync_complain(editor, fault);
  }
  editor->learning.name[0] = '\0'; // These are not the zones that it named
  editor_redraw(editor, PANEL_HEADER);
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
    zone_sync_complain(editor, fault);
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
    zone_sync_complain(editor, fault);
  } else {
    zone_sync_replace(editor, zones);
  }
}

void zone_sync_end_edit(Editor* editor)
{
  ZoneSync* sync = &editor->zones;
  ZoneChoice* choice = &editor->zone_choice;
  const bool was_on_zone = choice->is_editing;
  choice->is_editing = false;
  if (choice->is_changed) {
    Zones* changed = NULL;
    const char* fault = zone_choice_write(choice, sync->is_known ? sync->held : NULL, &changed);
    if (fault) {
      zone_sync_complain(editor, fault);
    } else {
      zone_sync_replace(editor, changed);
    }
  }
  const bool is_new = zone_choice_read(choice, sync->held, choice->place, choice->string);
  if (is_new || was_on_zone != (sync->held != NULL)) {
    editor_show_zone(editor);
  }
}

// The changed pieces are best: they are few, and cannot overwrite zones that the editor has not
// seen. The plugin's port must also hold the drawing of a preset.
void zone_sync_flush(Editor* editor)
{
  ZoneSync* sync = &editor->zones;
  send_if_owed(editor);
  if (sync->is_owed ||
      (sync->is_sending && !zone_client_flush(&sync->client, ATOM_PORT_SIZE / 2))) {
    const Zones* held = sync->held;
    if (held && held->size > ZONE_MOST_SET_BYTES) {
      return;
    }
    host_link_set_zones(&editor->link, held ? (const void*)held->bytes : "", held ? held->size : 0);
  }
  sync->is_owed = sync->is_sending = false;
}
