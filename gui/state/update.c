#include "gui/state/update.h"

#include "dsp/base/numbers.h"
#include "gui/state/playback.h"
#include "gui/state/preset_match.h"
#include "gui/state/sound.h"

#include <math.h>

void editor_outdate(Editor* editor)
{
  editor->is_behind = true;
  preset_match_update(editor);
  editor_redraw(editor, PANEL_PARTIALS);
  if (editor->hover.kind == TARGET_PARTIAL || editor->hover.kind == TARGET_DECAY) {
    editor_redraw(editor, PANEL_STATUS);
  }
}

void editor_catch_up(Editor* editor)
{
  if (editor->is_behind) {
    editor->is_behind = false;
    editor->slices = sketch_slices(&editor->sketch);
    editor->waves = sketch_waves(&editor->sketch);
    sound_forecast(editor);
  }
}

void editor_show_exciter(Editor* editor)
{
  editor->sketch =
      editor_plays_zones(editor)
          ? editor->zone_choice.sketch
          : excitation_start(editor_excitation(editor), &editor->settings, &editor->drawing);
  playback_restart(editor);
  editor_outdate(editor);
}

void editor_show_zone(Editor* editor)
{
  editor_show_exciter(editor);
  editor_redraw(editor, PANEL_ZONE);
  editor_redraw(editor, PANEL_ZONE_MAP);
  editor_redraw(editor, PANEL_BRIDGE);
  editor_redraw(editor, PANEL_STATUS);
}

bool editor_take_control(Editor* editor, CgControl control, float value)
{
  const CgSettings old = editor->settings;
  editor->settings.value[control] = cg_control_clamp(control, value);
  if (editor->settings.value[control] == old.value[control]) {
    return false;
  }
  editor_redraw(editor, control == CG_ENABLED ? PANEL_HEADER : panel_of_control(control));
  editor_redraw_dimmed(editor, &old);
  editor_redraw(editor, PANEL_ZONE);
  const CgGroup group = cg_controls[control].group;
  if (group == CG_GROUP_EXCITER && !editor_is_drawing(editor)) {
    editor_show_exciter(editor);
  } else if (group == CG_GROUP_BRIDGE || group == CG_GROUP_TOUCH) {
    playback_restart(editor);
  }
  editor_outdate(editor);
  editor_redraw(editor, PANEL_K);
  editor_redraw(editor, PANEL_BRIDGE);
  editor_redraw(editor, PANEL_STATUS);
  return true;
}

void editor_move_control(Editor* editor, CgControl control, float value)
{
  if (editor_take_control(editor, control, value)) {
    host_link_set_control(&editor->link, control, editor->settings.value[control]);
  }
}

void editor_set_control(Editor* editor, CgControl control, float value)
{
  host_link_touch(&editor->link, control, true);
  editor_move_control(editor, control, value);
  host_link_touch(&editor->link, control, false);
}

void editor_follow_note(Editor* editor, int key, int velocity)
{
  sound_follow_note(editor, key, velocity);
  const double pitch = editor->tuning.temperament.pitch[key];
  if (isnan(pitch)) {
    return;
  }
  ZoneChoice* choice = &editor->zone_choice;
  choice->note = (ZonePlace){(int)lround(cg_clamp(pitch, 0, CG_KEYS - 1)), velocity};
  editor_redraw(editor, PANEL_ZONE_MAP);
  const TargetKind held = editor->drag.target.kind;
  const bool is_playing = held == TARGET_NONE || held == TARGET_KEY || held == TARGET_PLACE;
  if (is_playing && editor->menu.rows == 0 && !editor->entry.is_open &&
      zone_choice_read(choice, editor->zones.held, choice->note, choice->string)) {
    editor_show_zone(editor);
  }
}

void editor_play(Editor* editor, int key, int velocity, double seconds)
{
  if (editor->sounding_key != NO_KEY) {
    host_link_play(&editor->link, editor->sounding_key, 0);
  }
  if (key != NO_KEY) {
    host_link_play(&editor->link, key, velocity);
    editor_follow_note(editor, key, velocity);
  }
  editor->sounding_key = key;
  editor->release_at = editor->time + seconds;
  editor_redraw(editor, PANEL_KEYBOARD);
}
