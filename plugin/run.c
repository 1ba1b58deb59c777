#include "plugin/run.h"

#include "dsp/float_mode.h"
#include "plugin/plugin.h"
#include "plugin/report.h"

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
  if (mailbox_collect(&plugin->refusal_box)) {
    notify_complaint(&plugin->notifier, &plugin->refusals[plugin->refusal_box.reading]);
  }
}

static void set_property(Plugin* plugin, Property property, const LV2_Atom* value)
{
  CgDrawing* drawing = &plugin->document.drawing;
  const char* fault = value ? read_stroke(&plugin->uris, value->type, value + 1, value->size,
                                          &drawing->stroke[property])
                            : "the message has no value";
  if (fault) {
    const Complaint complaint =
        complaint_about(plugin->uris.property[property], property_names[property], fault);
    report_from_run(plugin, &complaint);
    return;
  }
  cg_instrument_set_drawing(plugin->instrument, drawing);
  plugin->edited[plugin->edited_box.writing] = plugin->document;
  mailbox_post(&plugin->edited_box);
  plugin->notifier.owes_property[property] = true;
  plugin->notifier.owes_state_changed = true;
}

static void receive_message(Plugin* plugin, const LV2_Atom* message)
{
  const Uris* uris = &plugin->uris;
  const LV2_URID class = message_class(uris, message);
  if (class == uris->watch || class == uris->unwatch) {
    notify_watch(&plugin->notifier, class == uris->watch);
  }
  if (class != uris->patch_Get && class != uris->patch_Set) {
    return;
  }
  const Property property = property_of_urid(uris, message_property(uris, message));
  if (property >= PROPERTY_SCALE) {
    if (class == uris->patch_Get && !message_field(message, uris->patch_property)) {
      notify_all_properties(&plugin->notifier);
    }
  } else if (class == uris->patch_Get) {
    plugin->notifier.owes_property[property] = true;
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
  cg_instrument_render(plugin->instrument, plugin->in ? plugin->in + done : NULL,
                       plugin->out[0] + done, plugin->out[1] + done, (size_t)(frame - done));
  return (uint32_t)frame;
}

void plugin_run(LV2_Handle instance, uint32_t frames)
{
  Plugin* plugin = instance;
  const CgFloatMode host_mode = cg_float_mode_enter();
  collect_restored_state(plugin);
  read_controls(plugin);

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

  if (plugin->notify_port) {
    notify_write(&plugin->notifier, &plugin->uris, plugin->instrument, frames, plugin->notify_port);
  }
  cg_float_mode_set(host_mode);
}
