#include "gui/state/preset_list.h"

#include "gui/base/control_format.h"

const Preset* plugin_preset(CgKind kind, int number)
{
  for (size_t i = 0; i < preset_count; ++i) {
    if (preset_applies_to(&presets[i], kind) && number-- == 0) {
      return &presets[i];
    }
  }
  return NULL;
}

int plugin_preset_count(CgKind kind)
{
  int count = 0;
  for (size_t i = 0; i < preset_count; ++i) {
    count += preset_applies_to(&presets[i], kind);
  }
  return count;
}

const UserPreset* user_preset(const Editor* editor, int number)
{
  const UserPresets* list = &editor->user_presets.list;
  const int index = number - plugin_preset_count(editor->link.host.kind);
  return index >= 0 && index < (int)list->count ? &list->presets[index] : NULL;
}

int preset_list_count(const Editor* editor)
{
  return plugin_preset_count(editor->link.host.kind) + (int)editor->user_presets.list.count;
}

const char* preset_label(const Editor* editor, int number)
{
  const UserPreset* own = user_preset(editor, number);
  return own ? own->label : plugin_preset(editor->link.host.kind, number)->label;
}

const char* preset_bank_label(const Editor* editor, int number)
{
  const Preset* preset = plugin_preset(editor->link.host.kind, number);
  return preset ? preset_banks[preset->bank].label : "Yours";
}

bool preset_sets_widget(CgKind kind, CgControl control)
{
  return preset_sets(control) && has_widget(kind, control);
}

BundleSound preset_sound(const Editor* editor, int number, CgDrawing* room)
{
  const UserPreset* own = user_preset(editor, number);
  if (own) {
    BundleSound sound = {editor->settings, own->drawing, own->zones, own->zones_size};
    for (CgControl c = 0; c < CG_CONTROL_COUNT; ++c) {
      sound.settings.value[c] = own->sets[c] ? own->settings.value[c] : sound.settings.value[c];
    }
    return sound;
  }
  const Preset* preset = plugin_preset(editor->link.host.kind, number);
  BundleSound sound = {.settings = preset_settings(preset), .drawing = room};
  sound.zones = preset_zones(preset, &sound.zones_size);
  if (room) {
    preset_drawing(preset, room);
  }
  return sound;
}
