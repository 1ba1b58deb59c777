// What the editor says to the host and, through it, to the plugin. The host's GUI thread only.
#pragma once

#include "dsp/params/controls.h"
#include "dsp/params/drawing.h"
#include "plugin/uris.h"

#include <lv2/atom/forge.h>
#include <lv2/ui/ui.h>

typedef struct {
  LV2UI_Write_Function write;
  LV2UI_Controller controller;
  LV2_URID_Map* map;
  const LV2UI_Touch* touch;           // May be null
  CgKind kind;                        // Of the plugin at the other end
  const LV2UI_Request_Value* request; // May be null
} EditorHost;

typedef struct {
  EditorHost host;
  Uris uris;
  LV2_URID event_transfer;
  LV2_Atom_Forge forge;
  uint64_t buffer[CG_MAX_POINTS / 2 + 16]; // Holds the longest curve's message
} HostLink;

void host_link_init(HostLink* link, EditorHost host);

void host_link_set_control(const HostLink* link, CgControl control, float value);
void host_link_touch(const HostLink* link, CgControl control, bool is_held);

// Writes a message to the plugin's control port.
void host_link_send(const HostLink* link, const LV2_Atom* message);

void host_link_ask_for_state(HostLink* link);
void host_link_watch(HostLink* link, bool is_watching);
void host_link_panic(HostLink* link);
void host_link_set_drawing(HostLink* link, const CgDrawing* drawing);

// All of the zones in one message, which a host drops if its buffer is too small.
void host_link_set_zones(HostLink* link, const void* bytes, size_t size);

// Returns whether the host has a file chooser, and will now tell the plugin what is chosen.
bool host_link_request_file(const HostLink* link, FileKind file);

// An empty path clears it.
void host_link_set_file(HostLink* link, FileKind file, const char* path);

// A velocity of 0 ends the note.
void host_link_play(HostLink* link, int key, int velocity);
