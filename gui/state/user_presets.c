#include "gui/state/user_presets.h"

#include "gui/state/complaints.h"
#include "gui/state/preset_match.h"

#include <string.h>

void user_presets_start(Editor* editor)
{
  static const char fault[] =
      "The editor cannot list or save your presets: out of memory or threads";
  editor->user_presets.shelf = shelf_open(editor->link.host.kind);
  if (!editor->user_presets.shelf) {
    complaint_add(editor, fault, sizeof fault);
  }
}

void user_presets_stop(Editor* editor)
{
  shelf_close(editor->user_presets.shelf);
  editor->user_presets.shelf = NULL;
  user_presets_free(&editor->user_presets.list);
}

// The number of the user's preset with this URI, or in this bundle.
static int find(const Editor* editor, const char* place)
{
  const UserPresets* list = &editor->user_presets.list;
  for (size_t i = 0; i < list->count; ++i) {
    if (strcmp(list->presets[i].uri, place) == 0 || strcmp(list->presets[i].bundle, place) == 0) {
      return plugin_preset_count(editor->link.host.kind) + (int)i;
    }
  }
  return NO_PRESET;
}

static void take_list(Editor* editor, UserPresets list)
{
  const int number = editor->preset_match.number;
  const UserPreset* named = user_preset(editor, number);
  UserPresets old = editor->user_presets.list;
  editor->user_presets.list = list;
  preset_match_start_from(editor, named ? find(editor, named->uri) : number);
  user_presets_free(&old);
}

bool user_presets_tick(Editor* editor)
{
  if (!editor->user_presets.shelf) {
    return false;
  }
  UserPresets list;
  SaveReport report;
  const bool is_new = shelf_collect(editor->user_presets.shelf, &list, &report);
  if (is_new) {
    take_list(editor, list);
  }
  if (report.outcome == SAVE_DONE) {
    preset_match_start_from(editor, find(editor, report.bundle));
  }
  if (report.outcome != SAVE_NONE) {
    editor->save.is_busy = false;
    editor->save.report = report;
    editor_redraw(editor, PANEL_SAVE);
  }
  if (report.outcome != SAVE_NONE && report.outcome != SAVE_DONE &&
      !layout_shows(&editor->layout, PANEL_SAVE)) {
    static const char text[] = "The preset was not saved: see the Save page";
    complaint_add(editor, text, sizeof text);
  }
  return is_new;
}
