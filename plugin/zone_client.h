// An editor's end of zone_messages.h: keeps a copy of the plugin's zones, and sends edits to them.
// One thread, which is not the audio thread.
#pragma once

#include "plugin/zone_draft.h"

typedef void (*ZoneSend)(void* handle, const LV2_Atom* message);

typedef struct {
  CgZoneBytes zones; // The plugin's as last known, with no bytes at first. The rest is private

  Uris uris;
  LV2_Atom_Forge forge;
  ZoneSend send;
  void* handle;

  uint64_t digest;     // Of `zones`
  bool is_outdated;    // The plugin has other zones
  ZoneDraft incoming;  // Those
  CgZoneBytes sending; // The edit on its way, if any
  ZoneMessage offer;   // Of that edit
  ZoneRequest owed;    // The pieces of it that the plugin wants
  CgZoneBytes waiting; // A later edit, if any

  double spoke_at;
  double patience; // Seconds from then until it speaks again
  double backoff;  // The next patience, unless the plugin answers
} ZoneClient;

typedef enum {
  ZONE_NEWS_NONE,
  ZONE_NEWS_ARRIVED,    // `zones` has changed to what the plugin has
  ZONE_NEWS_EDIT_TAKEN, // `zones` is now the last edit
  ZONE_NEWS_EDIT_LOST,  // Refused, or overtaken by a preset or another editor
} ZoneNews;

// `send` writes a message to the plugin's control port.
void zone_client_init(ZoneClient* client, LV2_URID_Map* map, ZoneSend send, void* handle);
void zone_client_free(ZoneClient* client);

// Call with every message from the notify port.
ZoneNews zone_client_receive(ZoneClient* client, const LV2_Atom* atom);

// Call many times a second, with a steady clock. Only this and a flush send messages.
void zone_client_tick(ZoneClient* client, double time);

// Whether `zones` is what the plugin last said it has.
bool zone_client_is_current(const ZoneClient* client);

// Copies the bytes, to replace the plugin's zones after any edit that is on its way. Returns null,
// or why not: zones that have not been seen are never overwritten.
const char* zone_client_edit(ZoneClient* client, const void* bytes, size_t size);

// For a client that cannot wait to be asked: sends its last edit now, with every piece. Returns
// false, and sends nothing, if that is more than `most_bytes`.
bool zone_client_flush(ZoneClient* client, size_t most_bytes);
