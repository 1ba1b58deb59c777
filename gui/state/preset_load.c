#include "gui/state/preset_load.h"

#include "gui/state/edit.h"
#include "gui/state/preset_match.h"
#include "gui/state/update.h"
#include "gui/state/zone_sync.h"

void preset_load_sound(Editor* editor, const BundleSound* sound)
{
  if (editor_can_draw(editor)) {
    edit_remember(editor);
    if (sound->drawing) {
      editor->drawing = *sound->drawing;
    } else {
      cg_drawing_init(&editor->drawing);
    }
  }
  zone_sync_replace_bytes(editor, sound->zones, sound->zones_size);
  for (CgControl c = 0; c < CG_CONTROL_COUNT; ++c) {
    const float value = sound->settings.value[c];
    if (preset_sets_widget(editor->link.host.kind, c) && value != editor->settings.value[c]) {
      editor_set_control(editor, c, value);
    }
  }
  editor_show_exciter(editor);
  if (editor_can_draw(editor)) {
    edit_end(editor);
  }
}

void preset_load(Editor* editor, int number)
{
  const Preset* preset = plugin_preset(editor->link.host.kind, number);
  CgDrawing drawing;
  preset_drawing(preset, &drawing);
  BundleSound sound = {.settings = preset_settings(preset), .drawing = &drawing};
  sound.zones = preset_zones(preset, &sound.zones_size);
  preset_load_sound(editor, &sound);
}

void preset_load_neighbour(Editor* editor, int step)
{
  const int last = plugin_preset_count(editor->link.host.kind) - 1;
  const int next = editor->preset_match.number + step;
  preset_load(editor, next < 0 ? last : next > last ? 0 : next);
}
