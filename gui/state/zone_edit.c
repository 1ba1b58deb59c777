#include "gui/state/zone_edit.h"

#include "gui/state/edit.h"
#include "gui/state/update.h"
#include "gui/state/zone_sync.h"

const CgZone* zone_chosen(const Editor* editor)
{
  return editor->zones.held ? &editor->zone_choice.zone : NULL;
}

size_t zone_chosen_string(const Editor* editor)
{
  return editor->zone_choice.string;
}

CgZone* zone_change(Editor* editor)
{
  if (!editor->zones.held) {
    return NULL;
  }
  editor->zone_choice.is_editing = editor->zone_choice.is_changed = true;
  editor_redraw(editor, PANEL_ZONE);
  return &editor->zone_choice.zone;
}

void zone_choose(Editor* editor, ZonePlace place, size_t string)
{
  if (zone_choice_read(&editor->zone_choice, editor->zones.held, place, string)) {
    editor_show_zone(editor);
  }
}

const char* zone_merge(Editor* editor, const void* bytes, size_t size)
{
  if (!editor->zones.is_known) {
    return "the plugin's zones have not arrived yet";
  }
  Zones* added = NULL;
  Zones* merged = NULL;
  const char* fault = zones_copy(&added, bytes, size);
  if (added) {
    fault = zones_merge(&merged, editor->zones.held, NULL, added);
  }
  if (merged) {
    edit_remember(editor);
    zone_sync_replace(editor, merged);
    zone_choose(editor, added->entries[0].place, 0);
    edit_end(editor);
  }
  zones_release(added);
  return fault;
}
