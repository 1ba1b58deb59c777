#include "gui/base/host_link.h"

#include "plugin/messages.h"
#include "plugin/tuning_messages.h"

#include <lv2/atom/util.h>
#include <lv2/midi/midi.h>

#include <stdlib.h>
#include <string.h>

void host_link_init(HostLink* link, EditorHost host)
{
  link->host = host;
  link->event_transfer = host.map->map(host.map->handle, LV2_ATOM__eventTransfer);
  uris_map(&link->uris, host.map);
  lv2_atom_forge_init(&link->forge, host.map);
}

void host_link_set_control(const HostLink* link, CgControl control, float value)
{
  link->host.write(link->host.controller, port_of_control(link->host.kind, control), sizeof value,
                   0, &value);
}

void host_link_touch(const HostLink* link, CgControl control, bool is_held)
{
  const LV2UI_Touch* touch = link->host.touch;
  if (touch) {
    touch->touch(touch->handle, port_of_control(link->host.kind, control), is_held);
  }
}

static LV2_Atom_Forge* begin(HostLink* link)
{
  lv2_atom_forge_set_buffer(&link->forge, (uint8_t*)link->buffer, sizeof link->buffer);
  return &link->forge;
}

void host_link_send(const HostLink* link, const LV2_Atom* message)
{
  link->host.write(link->host.controller, PORT_CONTROL, lv2_atom_total_size(message),
                   link->event_transfer, message);
}

static void send_if(const HostLink* link, bool is_written)
{
  if (is_written) {
    host_link_send(link, (const LV2_Atom*)link->buffer);
  }
}

void host_link_ask_for_state(HostLink* link)
{
  send_if(link, write_empty(begin(link), link->uris.patch_Get));
}

void host_link_watch(HostLink* link, bool is_watching)
{
  send_if(link, write_empty(begin(link), is_watching ? link->uris.watch : link->uris.unwatch));
}

void host_link_panic(HostLink* link)
{
  send_if(link, write_empty(begin(link), link->uris.panic));
}

void host_link_set_drawing(HostLink* link, const CgDrawing* drawing)
{
  for (CgCurveKind kind = 0; kind < CG_CURVE_COUNT; ++kind) {
    send_if(link, write_curve(begin(link), &link->uris, kind, &drawing->curve[kind]));
  }
}

void host_link_set_zones(HostLink* link, const void* bytes, size_t size)
{
  enum { WRAPPING = 128 };
  uint8_t* message = malloc(size + WRAPPING);
  if (message) {
    lv2_atom_forge_set_buffer(&link->forge, message, size + WRAPPING);
    if (write_zones(&link->forge, &link->uris, bytes, size)) {
      host_link_send(link, (const LV2_Atom*)message);
    }
  }
  free(message);
}

bool host_link_request_file(const HostLink* link, FileKind file)
{
  const LV2UI_Request_Value* chooser = link->host.request;
  if (!chooser) {
    return false;
  }
  const LV2UI_Request_Value_Status status = chooser->request(
      chooser->handle, link->uris.property[property_of_file(file)], link->uris.atom_Path, NULL);
  return status == LV2UI_REQUEST_VALUE_SUCCESS || status == LV2UI_REQUEST_VALUE_BUSY;
}

void host_link_set_file(HostLink* link, FileKind file, const char* path)
{
  send_if(link, write_path(begin(link), &link->uris, property_of_file(file), path));
}

void host_link_play(HostLink* link, int key, int velocity)
{
  const uint8_t bytes[] = {velocity ? LV2_MIDI_MSG_NOTE_ON : LV2_MIDI_MSG_NOTE_OFF, (uint8_t)key,
                           (uint8_t)(velocity ? velocity : 64)};
  send_if(link, write_atom(begin(link), link->uris.midi_MidiEvent, bytes, sizeof bytes));
}
