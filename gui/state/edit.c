#include "gui/state/edit.h"

#include "gui/base/control_format.h"
#include "gui/state/playback.h"
#include "gui/state/preset_match.h"
#include "gui/state/sound.h"
#include "gui/state/update.h"
#include "gui/state/zone_sync.h"

#include <string.h>

static const double audition_seconds = 1.5;

static Snapshot snapshot_of(const Editor* editor)
{
  Snapshot snapshot = {.drawing = editor->drawing,
                       .settings = editor->settings,
                       .knows_zones = editor->zones.is_known,
                       .zones = zones_hold(editor->zones.held),
                       .chosen = editor->zone_choice.place,
                       .chosen_string = editor->zone_choice.string};
  memcpy(snapshot.learned_name, editor->learning.name, sizeof snapshot.learned_name);
  return snapshot;
}

static void take_exciter(Editor* editor, float exciter)
{
  const CgSettings old = editor->settings;
  editor->owes_exciter = editor->settings.value[CG_EXCITER] != exciter;
  editor->settings.value[CG_EXCITER] = exciter;
  editor_redraw(editor, panel_of_control(CG_EXCITER));
  editor_redraw_dimmed(editor, &old);
  editor_redraw(editor, PANEL_ZONE);
  editor_redraw(editor, PANEL_TOOLBAR);
  editor_redraw(editor, PANEL_STATUS);
}

static void remember(Editor* editor, bool restores_controls)
{
  Snapshot before = snapshot_of(editor);
  before.restores_controls = restores_controls;
  history_record(&editor->history, &before);
  editor_redraw(editor, PANEL_TOOLBAR);
}

void edit_remember(Editor* editor)
{
  remember(editor, false);
}

void edit_remember_controls(Editor* editor)
{
  remember(editor, true);
}

void edit_begin(Editor* editor)
{
  edit_remember(editor);
  take_exciter(editor, CG_EXCITER_DRAWN);
  editor->zone_choice.is_editing = editor->zones.held != NULL;
}

void edit_show(Editor* editor)
{
  if (editor->zone_choice.is_editing) {
    zone_choice_take_sketch(&editor->zone_choice, &editor->sketch);
    editor_redraw(editor, PANEL_ZONE);
  } else {
    sketch_to_drawing(&editor->sketch, &editor->drawing);
  }
  playback_restart(editor);
  editor_outdate(editor);
}

void edit_end(Editor* editor)
{
  if (editor_can_draw(editor) && !editor->zone_choice.is_editing) {
    host_link_set_drawing(&editor->link, &editor->drawing);
  }
  zone_sync_end_edit(editor);
  editor_outdate(editor); // A zone may have moved
  if (editor->owes_exciter) {
    editor->owes_exciter = false;
    host_link_touch(&editor->link, CG_EXCITER, true);
    host_link_set_control(&editor->link, CG_EXCITER, editor->settings.value[CG_EXCITER]);
    host_link_touch(&editor->link, CG_EXCITER, false);
  }
  editor->owes_audition = editor->auditions;
  edit_audition_if_ready(editor);
}

void edit_audition_if_ready(Editor* editor)
{
  if (editor->owes_audition && !zone_sync_is_busy(editor)) {
    editor->owes_audition = false;
    const ZonePlace zone = editor->zone_choice.place;
    if (editor->zones.held) {
      editor_play(editor, editor_key_for_pitch(editor, zone.key), zone.velocity, audition_seconds);
    } else {
      editor_play(editor, editor->last_key, editor->last_velocity, audition_seconds);
    }
  }
}

void edit_replace(Editor* editor, const Sketch* sketch)
{
  edit_begin(editor);
  editor->sketch = *sketch;
  edit_show(editor);
  edit_end(editor);
}

static void restore_controls(Editor* editor, const CgSettings* settings)
{
  for (CgControl c = 0; c < CG_CONTROL_COUNT; ++c) {
    if (c != CG_EXCITER && has_widget(editor->link.host.kind, c) &&
        settings->value[c] != editor->settings.value[c]) {
      editor_set_control(editor, c, settings->value[c]);
    }
  }
}

// A learned sound is no edit of the preset that it takes the place of.
static void restore_name(Editor* editor, const Snapshot* snapshot)
{
  memcpy(editor->learning.name, snapshot->learned_name, sizeof editor->learning.name);
  preset_match_start_from(editor,
                          editor->learning.name[0] ? NO_PRESET : editor->preset_match.number);
}

static void revisit(Editor* editor, bool (*trade)(History*, Snapshot*))
{
  Snapshot snapshot = snapshot_of(editor);
  if (trade(&editor->history, &snapshot)) {
    editor->drawing = snapshot.drawing;
    if (snapshot.restores_controls) {
      restore_controls(editor, &snapshot.settings);
    }
    take_exciter(editor, snapshot.settings.value[CG_EXCITER]);
    if (snapshot.knows_zones) {
      zone_sync_replace(editor, zones_hold(snapshot.zones));
      zone_choice_read(&editor->zone_choice, snapshot.zones, snapshot.chosen,
                       snapshot.chosen_string);
      sound_follow_zone(editor);
    }
    if (snapshot.restores_controls) {
      restore_name(editor, &snapshot);
    }
    editor_show_zone(editor);
    edit_end(editor);
  }
  zones_release(snapshot.zones);
}

void edit_undo(Editor* editor)
{
  revisit(editor, history_undo);
}

void edit_redo(Editor* editor)
{
  revisit(editor, history_redo);
}
