#include "gui/state/preset_load.h"

#include "gui/base/text.h"
#include "gui/state/complaints.h"
#include "gui/state/edit.h"
#include "gui/state/preset_match.h"
#include "gui/state/update.h"
#include "gui/state/zone_sync.h"

#include <stdio.h>

void preset_load_sound(Editor* editor, const BundleSound* sound)
{
  edit_remember_controls(editor);
  if (editor_can_draw(editor) && sound->drawing) {
    editor->drawing = *sound->drawing;
  } else if (editor_can_draw(editor)) {
    cg_drawing_init(&editor->drawing);
  }
  zone_sync_replace_bytes(editor, sound->zones, sound->zones_size);
  for (CgControl c = 0; c < CG_CONTROL_COUNT; ++c) {
    const float value = sound->settings.value[c];
    if (preset_sets_widget(editor->link.host.kind, c) && value != editor->settings.value[c]) {
      editor_set_control(editor, c, value);
    }
  }
  editor_show_exciter(editor);
  edit_end(editor);
  preset_match_start_from(editor, NO_PRESET);
}

static bool is_damaged(const Editor* editor, int number)
{
  const UserPreset* own = user_preset(editor, number);
  return own && own->fault[0];
}

void preset_load(Editor* editor, int number)
{
  if (is_damaged(editor, number)) {
    char label[64];
    char text[COMPLAINT_SIZE];
    text_copy(label, sizeof label, preset_label(editor, number), PATH_MAX);
    snprintf(text, sizeof text, "Cannot load the preset “%s”: %.160s", label,
             user_preset(editor, number)->fault);
    complaint_add(editor, text, sizeof text);
    return;
  }
  CgDrawing room;
  const BundleSound sound = preset_sound(editor, number, &room);
  preset_load_sound(editor, &sound);
  preset_match_start_from(editor, number);
}

void preset_load_neighbour(Editor* editor, int step)
{
  const int last = preset_list_count(editor) - 1;
  int next = editor->preset_match.number;
  do {
    next += step;
    next = next < 0 ? last : next > last ? 0 : next;
  } while (is_damaged(editor, next));
  preset_load(editor, next);
}
