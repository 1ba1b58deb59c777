#include "plugin/notify.h"

#include <string.h>

void notify_all_properties(Notifier* notifier)
{
  for (size_t i = 0; i < PROPERTY_COUNT; ++i) {
    notifier->owes_property[i] = true;
  }
}

void notify_complaint(Notifier* notifier, const Complaint* complaint)
{
  notifier->complaint_count += notifier->complaint_count < NOTIFY_COMPLAINTS;
  notifier->complaints[notifier->complaint_count - 1] = *complaint;
}

static bool begin_event(LV2_Atom_Forge* forge)
{
  return lv2_atom_forge_frame_time(forge, 0) != 0;
}

// The sequence's size takes in an event only once it is whole; half of one is written over.
static bool end_event(LV2_Atom_Forge* forge, LV2_Atom_Sequence* port, bool written)
{
  if (written) {
    port->atom.size = forge->offset - (uint32_t)sizeof port->atom;
  }
  forge->offset = port->atom.size + (uint32_t)sizeof port->atom;
  return written;
}

void notify_write(Notifier* notifier, const Uris* uris, const CgDrawing* drawing,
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
  while (notifier->complaint_count > 0 &&
         end_event(forge, port,
                   begin_event(forge) && write_complaint(forge, uris, notifier->complaints))) {
    memmove(notifier->complaints, notifier->complaints + 1,
            --notifier->complaint_count * sizeof(Complaint));
  }
  for (CgStrokeKind kind = 0; kind < CG_STROKE_COUNT; ++kind) {
    if (notifier->owes_property[kind]) {
      const bool written =
          begin_event(forge) && write_stroke(forge, uris, kind, &drawing->stroke[kind]);
      notifier->owes_property[kind] = !end_event(forge, port, written);
    }
  }
}
