#include "plugin/notify.h"

#include "plugin/scope_messages.h"

#include <lv2/atom/util.h>

#include <math.h>
#include <string.h>

// After this many missed heartbeats, the editor is assumed to be closed.
enum { MISSED_HEARTBEATS = 3 };

// Bounds run()'s work, and what a host must pass on to the editor at once.
enum { ZONE_MESSAGES_PER_BLOCK = 8 };

// The bytes that a sequence and a patch:Set in it take, besides the value's.
enum { SET_OVERHEAD = 80 };

void notify_property(Notifier* notifier, Property property)
{
  notifier->owes_property[property] = true;
  notifier->owes_tuning = notifier->owes_tuning || property_is_file(property);
}

void notify_all_properties(Notifier* notifier)
{
  for (Property property = 0; property < PROPERTY_COUNT; ++property) {
    notify_property(notifier, property);
  }
}

void notify_tuning(Notifier* notifier)
{
  notify_property(notifier, PROPERTY_SCALE);
  notify_property(notifier, PROPERTY_KEYMAP);
}

void notify_complaint(Notifier* notifier, const Complaint* complaint)
{
  notifier->complaint_count += notifier->complaint_count < NOTIFY_COMPLAINTS;
  notifier->complaints[notifier->complaint_count - 1] = *complaint;
}

void notify_watch(Notifier* notifier, bool watched)
{
  notifier->watched_for = watched ? MISSED_HEARTBEATS * SCOPE_HEARTBEAT : 0.0;
  notifier->scope_due_in = watched ? notifier->scope_due_in : 0.0;
  notifier->owes_revision = watched;
}

void notify_output(Notifier* notifier, float* const sides[2], uint32_t frames)
{
  for (size_t side = 0; side < 2; ++side) {
    float peak = notifier->peak[side];
    for (uint32_t i = 0; notifier->watched_for > 0.0 && i < frames; ++i) {
      peak = fabsf(sides[side][i]) > peak ? fabsf(sides[side][i]) : peak;
    }
    notifier->peak[side] = notifier->watched_for > 0.0 ? peak : 0.0F;
  }
}

static bool begin_event(LV2_Atom_Forge* forge)
{
  return lv2_atom_forge_frame_time(forge, 0) != 0;
}

// Adds the event to the sequence if all of it fitted, and otherwise rewinds the forge.
static bool end_event(LV2_Atom_Forge* forge, LV2_Atom_Sequence* port, bool written)
{
  if (written) {
    port->atom.size = forge->offset - (uint32_t)sizeof port->atom;
  }
  forge->offset = port->atom.size + (uint32_t)sizeof port->atom;
  return written;
}

// A scope that does not fit is dropped, since the next will be newer, and have its peaks.
static void write_scope_if_due(Notifier* notifier, const Uris* uris, const CgInstrument* instrument,
                               uint32_t frames, LV2_Atom_Sequence* port)
{
  if (notifier->watched_for <= 0.0) {
    return;
  }
  const double seconds = frames / instrument->common.rate;
  notifier->watched_for -= seconds;
  notifier->scope_due_in -= seconds;
  if (notifier->scope_due_in > 0.0) {
    return;
  }
  notifier->scope_due_in = fmax(notifier->scope_due_in + 1.0 / SCOPE_RATE, 0.0);
  CgScope scope;
  cg_scope_take(&scope, &instrument->keyboard);
  LV2_Atom_Forge* forge = &notifier->forge;
  memcpy(scope.peak, notifier->peak, sizeof scope.peak);
  const bool has_sound = scope.voices > 0 || scope.peak[0] > 0.0F || scope.peak[1] > 0.0F;
  if ((has_sound || notifier->editor_shows_sound) &&
      end_event(forge, port, begin_event(forge) && write_scope(forge, uris, &scope))) {
    notifier->editor_shows_sound = has_sound;
    memset(notifier->peak, 0, sizeof notifier->peak);
  }
}

static void write_owed_tuning(Notifier* notifier, const Uris* uris, const TuningStore* tunings,
                              LV2_Atom_Sequence* port)
{
  LV2_Atom_Forge* forge = &notifier->forge;
  for (FileKind kind = 0; kind < FILE_COUNT; ++kind) {
    const Property property = property_of_file(kind);
    if (notifier->owes_property[property]) {
      const bool written =
          begin_event(forge) && write_path(forge, uris, property, tuning_store_path(tunings, kind));
      notifier->owes_property[property] = !end_event(forge, port, written);
    }
  }
  if (notifier->owes_tuning) {
    const bool written =
        begin_event(forge) && write_tuning(forge, uris, tuning_store_current(tunings));
    notifier->owes_tuning = !end_event(forge, port, written);
  }
}

static void write_owed_dropped(Notifier* notifier, const Uris* uris, LV2_Atom_Sequence* port)
{
  LV2_Atom_Forge* forge = &notifier->forge;
  for (unsigned i = 0; notifier->owes_dropped; ++i) {
    Complaint notice;
    if (notifier->owes_dropped & 1U << i && dropped_notice(&notifier->dropped, i, &notice) &&
        !end_event(forge, port, begin_event(forge) && write_complaint(forge, uris, &notice))) {
      return;
    }
    notifier->owes_dropped &= ~(1U << i);
  }
}

static void write_revision_if_due(Notifier* notifier, const Uris* uris, LV2_Atom_Sequence* port)
{
  LV2_ATOM_SEQUENCE_FOREACH(port, event)
  {
    notifier->owes_revision |= revision_note(&notifier->revision, uris, &event->body);
  }
  LV2_Atom_Forge* forge = &notifier->forge;
  if (notifier->owes_revision && notifier->watched_for > 0.0) {
    const bool written = begin_event(forge) && write_revision(forge, uris, &notifier->revision);
    notifier->owes_revision = !end_event(forge, port, written);
  }
}

static void write_zone_messages(LV2_Atom_Forge* forge, const Uris* uris, ZoneServer* zones,
                                LV2_Atom_Sequence* port)
{
  ZoneMessage message;
  for (int i = 0; i < ZONE_MESSAGES_PER_BLOCK && forge->size - forge->offset >= ZONE_EVENT_BYTES &&
                  zone_server_next(zones, forge->size, &message);
       ++i) {
    end_event(forge, port, begin_event(forge) && write_zone_message(forge, uris, &message));
  }
}

// Unlike the other properties, zones may be too large for any port, and so do not wait for room.
static void write_owed_zones(Notifier* notifier, const Uris* uris, const CgZoneSet* set,
                             LV2_Atom_Sequence* port)
{
  LV2_Atom_Forge* forge = &notifier->forge;
  if (!notifier->owes_property[PROPERTY_ZONES]) {
    return;
  }
  bool is_done = true;
  if (set->size + SET_OVERHEAD <= forge->size) {
    is_done = end_event(forge, port,
                        begin_event(forge) && write_zones(forge, uris, set->bytes, set->size));
  } else if (notifier->was_asked_for_zones) {
    const Complaint complaint = complaint_about(uris->property[PROPERTY_ZONES], "to send the zones",
                                                "they do not fit in one of this host's messages");
    is_done =
        end_event(forge, port, begin_event(forge) && write_complaint(forge, uris, &complaint));
  }
  notifier->owes_property[PROPERTY_ZONES] = !is_done;
  notifier->was_asked_for_zones &= !is_done;
}

void notify_write(Notifier* notifier, const Uris* uris, const CgInstrument* instrument,
                  const TuningStore* tunings, ZoneServer* zones, uint32_t frames,
                  LV2_Atom_Sequence* port)
{
  LV2_Atom_Forge* forge = &notifier->forge;
  // Hosts disagree on whether the capacity counts the header, so assume that it does.
  const uint32_t capacity = port->atom.size / 8U * 8U;
  if (capacity < sizeof port->body) {
    return;
  }
  *port = (LV2_Atom_Sequence){{sizeof port->body, forge->Sequence}, {0, 0}};
  lv2_atom_forge_set_buffer(forge, (uint8_t*)port, capacity);
  forge->offset = sizeof *port;

  if (notifier->owes_state_changed) {
    const bool written = begin_event(forge) && write_empty(forge, uris->state_StateChanged);
    notifier->owes_state_changed = !end_event(forge, port, written);
  }
  write_owed_dropped(notifier, uris, port);
  while (notifier->complaint_count > 0 &&
         end_event(forge, port,
                   begin_event(forge) && write_complaint(forge, uris, notifier->complaints))) {
    memmove(notifier->complaints, notifier->complaints + 1,
            --notifier->complaint_count * sizeof(Complaint));
  }
  for (CgCurveKind kind = 0; kind < CG_CURVE_COUNT; ++kind) {
    if (notifier->owes_property[kind]) {
      const bool written = begin_event(forge) &&
                           write_curve(forge, uris, kind, &instrument->common.drawing.curve[kind]);
      notifier->owes_property[kind] = !end_event(forge, port, written);
    }
  }
  write_owed_tuning(notifier, uris, tunings, port);
  write_revision_if_due(notifier, uris, port);
  write_zone_messages(forge, uris, zones, port);
  write_owed_zones(notifier, uris, zone_store_playing(&zones->store)->set, port);
  write_scope_if_due(notifier, uris, instrument, frames, port);
}
