#include "gui/state/edit.h"

#include "gui/state/playback.h"
#include "gui/state/update.h"
#include "gui/state/zone_sync.h"

enum { AUDITION_VELOCITY = 100 };

static const double audition_seconds = 1.5;

static Snapshot snapshot_of(const Editor* editor)
{
  return (Snapshot){editor->drawing, editor->settings.value[CG_EXCITER], editor->zones.is_known,
                    zones_hold(editor->zones.held)};
}

static void take_exciter(Editor* editor, float exciter)
{
  const CgSettings old = editor->settings;
  editor->owes_exciter = editor->settings.value[CG_EXCITER] != exciter;
  editor->settings.value[CG_EXCITER] = exciter;
  editor_redraw(editor, panel_of_control(CG_EXCITER));
  editor_redraw_dimmed(editor, &old);
  editor_redraw(editor, PANEL_TOOLBAR);
  editor_redraw(editor, PANEL_STATUS);
}

void edit_remember(Editor* editor)
{
  const Snapshot before = snapshot_of(editor);
  history_record(&editor->history, &before);
  editor_redraw(editor, PANEL_TOOLBAR);
}

void edit_begin(Editor* editor)
{
  edit_remember(editor);
  take_exciter(editor, CG_EXCITER_DRAWN);
}

void edit_show(Editor* editor)
{
  sketch_to_drawing(&editor->sketch, &editor->drawing);
  playback_restart(editor);
  editor_outdate(editor);
}

void edit_end(Editor* editor)
{
  host_link_set_drawing(&editor->link, &editor->drawing);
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
    editor_play(editor, editor->last_key, AUDITION_VELOCITY, audition_seconds);
  }
}

void edit_replace(Editor* editor, const Sketch* sketch)
{
  edit_begin(editor);
  editor->sketch = *sketch;
  edit_show(editor);
  edit_end(editor);
}

static void revisit(Editor* editor, bool (*trade)(History*, Snapshot*))
{
  Snapshot snapshot = snapshot_of(editor);
  if (trade(&editor->history, &snapshot)) {
    editor->drawing = snapshot.drawing;
    take_exciter(editor, snapshot.exciter);
    if (snapshot.knows_zones) {
      zone_sync_replace(editor, zones_hold(snapshot.zones));
    }
    editor_show_exciter(editor);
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
