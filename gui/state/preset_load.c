#include "gui/state/preset_load.h"

#include "gui/state/edit.h"
#include "gui/state/preset_match.h"
#include "gui/state/update.h"
#include "gui/state/zone_sync.h"

void preset_load(Editor* editor, int number)
{
  const Preset* preset = plugin_preset(editor->link.host.kind, number);
  const CgSettings settings = preset_settings(preset);
  if (editor_can_draw(editor)) {
    edit_remember(editor);
    preset_drawing(preset, &editor->drawing);
  }
  size_t size = 0;
  const uint8_t* zones = preset_zones(preset, &size);
  zone_sync_replace_bytes(editor, zones, size);
  for (CgControl c = 0; c < CG_CONTROL_COUNT; ++c) {
    if (preset_sets_widget(preset, c) && settings.value[c] != editor->settings.value[c]) {
      editor_set_control(editor, c, settings.value[c]);
    }
  }
  editor_show_exciter(editor);
  if (editor_can_draw(editor)) {
    edit_end(editor);
  }
}

void preset_load_neighbour(Editor* editor, int step)
{
  const int last = plugin_preset_count(editor->link.host.kind) - 1;
  const int next = editor->preset_match.number + step;
  preset_load(editor, next < 0 ? last : next > last ? 0 : next);
}
