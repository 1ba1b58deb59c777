#include "plugin/notify.h"

#include "plugin/scope_messages.h"

#include <math.h>
#include <string.h>

// After this many missed heartbeats, the editor is assumed to be closed.
enum { MISSED_HEARTBEATS = 3 };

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

// A scope that does not fit is dropped, since the next will be newer.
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
  if ((scope.key >= 0 || notifier->editor_shows_sound) &&
      end_event(forge, port, begin_event(forge) && write_scope(forge, uris, &scope))) {
    notifier->editor_shows_sound = scope.key >= 0;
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

void notify_write(Notifier* notifier, const Uris* uris, const CgInstrument* instrument,
                  const TuningStore* tunings, uint32_t frames, LV2_Atom_Sequence* port)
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
  write_scope_if_due(notifier, uris, instrument, frames, port);
}
