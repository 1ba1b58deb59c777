#include "plugin/run.h"

#include "dsp/base/float_mode.h"
#include "dsp/keys/channel_setup.h"
#include "plugin/plugin.h"
#include "plugin/report.h"
#include "plugin/worker.h"

#include <lv2/atom/util.h>

static void read_controls(Plugin* plugin)
{
  bool changed = false;
  for (size_t i = 0; i < CG_CONTROL_COUNT; ++i) {
    const float* port = plugin->control_values[i];
    if (port && *port != plugin->last_values.value[i]) {
      plugin->last_values.value[i] = *port;
      changed = true;
    }
  }
  if (changed) {
    cg_instrument_set_controls(plugin->instrument, &plugin->last_values);
  }
}

static void collect_restored_state(Plugin* plugin)
{
  if (mailbox_collect(&plugin->restored_box)) {
    plugin->document = plugin->restored[plugin->restored_box.reading];
    cg_instrument_set_drawing(plugin->instrument, &plugin->document.drawing);
    notify_all_properties(&plugin->notifier);
  }
  if (mailbox_collect(&plugin->dropped_box)) {
    plugin->notifier.owes_dropped |=
        dropped_update(&plugin->notifier.dropped, &plugin->dropped[plugin->dropped_box.reading]);
  }
}

static void retune(Plugin* plugin, bool is_edit)
{
  cg_instrument_set_temperament(plugin->instrument,
                                &tuning_store_current(&plugin->tunings)->temperament);
  notify_tuning(&plugin->notifier);
  if (is_edit) {
    cg_instrument_undo_retuning(plugin->instrument);
    plugin->notifier.owes_state_changed = true;
  }
}

static void collect_tuning(Plugin* plugin)
{
  const TuningNews news = tuning_store_collect(&plugin->tunings);
  if (news != TUNING_UNCHANGED) {
    retune(plugin, news == TUNING_LOADED);
  }
}

static void collect_zones(Plugin* plugin)
{
  const HeldZones* zones = zone_server_collect(&plugin->zones);
  if (!zones) {
    return;
  }
  cg_instrument_set_zones(plugin->instrument, zones->set);
  if (zones->source != ZONES_FROM_PIECES) {
    notify_property(&plugin->notifier, PROPERTY_ZONES);
  }
  if (zones->source != ZONES_FROM_STATE) {
    plugin->notifier.owes_state_changed = true;
    dropped_forget(&plugin->notifier.dropped, PROPERTY_ZONES);
  }
}

// set_curve(), set_file() and set_zones() return null, or why the value was refused.
static const char* set_curve(Plugin* plugin, Property property, const LV2_Atom* value)
{
  CgDrawing* drawing = &plugin->document.drawing;
  const char* fault =
      read_curve(&plugin->uris, value->type, value + 1, value->size, &drawing->curve[property]);
  if (fault) {
    return fault;
  }
  cg_instrument_set_drawing(plugin->instrument, drawing);
  plugin->edited[plugin->edited_box.writing] = plugin->document;
  mailbox_post(&plugin->edited_box);
  notify_property(&plugin->notifier, property);
  plugin->notifier.owes_state_changed = true;
  return NULL;
}

static const char* set_file(Plugin* plugin, FileKind kind, const LV2_Atom* value)
{
  const char* path = NULL;
  const char* fault = read_path(&plugin->uris, value->type, value + 1, value->size, &path);
  if (fault) {
    return fault;
  }
  if (plugin->worker) {
    return worker_ask_to_load(plugin, kind, path) ? NULL : "the host's worker queue is full";
  }
  if (path[0]) {
    return "this host has no worker thread to read files on";
  }
  tuning_store_clear(&plugin->tunings, kind);
  retune(plugin, true);
  return NULL;
}

static const char* set_zones(Plugin* plugin, const LV2_Atom* value)
{
  return value->type == plugin->uris.atom_Chunk
             ? zone_server_set(&plugin->zones, value + 1, value->size)
             : "they must be a chunk";
}

static void refuse(Plugin* plugin, Property property, const char* fault)
{
  const Complaint complaint = complaint_about_property(&plugin->uris, property, fault);
  report_from_run(plugin, &complaint);
  if (property_is_file(property)) {
    notify_tuning(&plugin->notifier);
  }
}

static void set_property(Plugin* plugin, Property property, const LV2_Atom* value)
{
  const char* fault = "the message has no value";
  if (value && property_is_file(property)) {
    fault = set_file(plugin, (FileKind)(property - PROPERTY_SCALE), value);
  } else if (value) {
    fault =
        property == PROPERTY_ZONES ? set_zones(plugin, value) : set_curve(plugin, property, value);
  }
  if (fault) {
    refuse(plugin, property, fault);
  } else if (property != PROPERTY_ZONES) { // The worker may yet refuse those
    dropped_forget(&plugin->notifier.dropped, property);
  }
}

static void receive_zone_message(Plugin* plugin, const LV2_Atom* atom)
{
  ZoneMessage message;
  const char* fault = read_zone_message(&plugin->uris, atom, &message)
                          ? zone_server_receive(&plugin->zones, &message)
                          : NULL;
  if (fault) {
    refuse(plugin, PROPERTY_ZONES, fault);
  }
}

static void receive_message(Plugin* plugin, const LV2_Atom* message)
{
  const Uris* uris = &plugin->uris;
  const LV2_URID class = message_class(uris, message);
  if (class == uris->watch || class == uris->unwatch) {
    notify_watch(&plugin->notifier, class == uris->watch);
  } else if (class == uris->panic) {
    cg_panic(&plugin->instrument->keyboard);
  } else if (class == uris->zone_transfer) {
    receive_zone_message(plugin, message);
  }
  if (class != uris->patch_Get && class != uris->patch_Set) {
    return;
  }
  const Property property = property_of_urid(uris, message_property(uris, message));
  if (property == PROPERTY_COUNT) {
    if (class == uris->patch_Get && !message_field(message, uris->patch_property)) {
      notify_all_properties(&plugin->notifier);
      plugin->notifier.owes_dropped = DROPPED_ALL;
    }
  } else if (class == uris->patch_Get) {
    notify_property(&plugin->notifier, property);
    plugin->notifier.was_asked_for_zones |= property == PROPERTY_ZONES;
  } else {
    set_property(plugin, property, message_field(message, uris->patch_value));
  }
}

// The event at `offset` bytes into the sequence's body, or null if no whole one is there.
static const LV2_Atom_Event* event_at(const LV2_Atom_Sequence* sequence, size_t offset)
{
  if (!sequence || offset + sizeof(LV2_Atom_Event) > sequence->atom.size) {
    return NULL;
  }
  const LV2_Atom_Event* event = (const LV2_Atom_Event*)((const char*)&sequence->body + offset);
  return event->body.size <= sequence->atom.size - offset - sizeof *event ? event : NULL;
}

// Renders from `done` up to `frame`, and returns how far the output has then got.
static uint32_t render_until(Plugin* plugin, uint32_t done, int64_t frame)
{
  if (frame <= done) {
    return done;
  }
  const CgSides input = cg_sides_after(plugin->in, done);
  cg_instrument_render(plugin->instrument, &input, plugin->out[0] + done, plugin->out[1] + done,
                       (size_t)(frame - done));
  return (uint32_t)frame;
}

void plugin_run(LV2_Handle instance, uint32_t frames)
{
  Plugin* plugin = instance;
  const CgFloatMode host_mode = cg_float_mode_enter();
  collect_restored_state(plugin);
  collect_tuning(plugin);
  read_controls(plugin);
  collect_zones(plugin);

  uint32_t done = 0;
  size_t offset = sizeof(LV2_Atom_Sequence_Body);
  for (const LV2_Atom_Event* event; (event = event_at(plugin->control_port, offset));) {
    done = render_until(plugin, done, event->time.frames < frames ? event->time.frames : frames);
    if (event->body.type == plugin->uris.midi_MidiEvent) {
      midi_receive(&plugin->midi, &plugin->instrument->keyboard, (const uint8_t*)(event + 1),
                   event->body.size);
    } else {
      receive_message(plugin, &event->body);
    }
    offset += sizeof *event + lv2_atom_pad_size(event->body.size);
  }
  render_until(plugin, done, frames);

  plugin->zones.owes_work = plugin->zones.owes_work && !worker_ask_to_tend_zones(plugin);
  if (plugin->notify_port) {
    notify_output(&plugin->notifier, plugin->out, frames);
    notify_write(&plugin->notifier, &plugin->uris, plugin->instrument, &plugin->tunings,
                 &plugin->zones, frames, plugin->notify_port);
  }
  cg_float_mode_set(host_mode);
}
