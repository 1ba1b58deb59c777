// Keeps editor->zones in step with the plugin's, in both directions.
#pragma once

#include "gui/state/state.h"

void zone_sync_init(Editor* editor);
void zone_sync_free(Editor* editor);

// Call the first with every message from the plugin, and the second many times a second.
void zone_sync_receive(Editor* editor, const LV2_Atom* message);
void zone_sync_tick(Editor* editor);

// Shows these zones at once, and sends them over the next ticks. If the plugin does not take them,
// its own come back. Takes over the caller's hold.
void zone_sync_replace(Editor* editor, Zones* zones);

// The same with a copy of the bytes. If that fails, the status line says why.
void zone_sync_replace_bytes(Editor* editor, const void* bytes, size_t size);

// Puts any change to the chosen zone into the zones, unless the plugin's have changed meanwhile.
void zone_sync_end_edit(Editor* editor);

// Sends any replacement at once, since no more ticks may come.
void zone_sync_flush(Editor* editor);

// Tells the status line why the zones stay as they are.
void zone_sync_complain(Editor* editor, const char* fault);

// Whether the plugin has yet to take a replacement.
bool zone_sync_is_busy(const Editor* editor);
