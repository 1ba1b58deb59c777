#include "gui/editor.h"

#include "gui/input/input.h"
#include "gui/state/complaints.h"
#include "gui/state/edit.h"
#include "gui/state/learning.h"
#include "gui/state/live_string.h"
#include "gui/state/playback.h"
#include "gui/state/tuning.h"
#include "gui/state/update.h"
#include "gui/state/user_presets.h"
#include "gui/state/zone_sync.h"
#include "gui/widgets/file_chooser.h"
#include "gui/widgets/menu.h"
#include "gui/widgets/save_page.h"
#include "plugin/scope_messages.h"

#include <string.h>

void editor_init(Editor* editor, EditorHost host)
{
  memset(editor, 0, sizeof *editor);
  host_link_init(&editor->link, host);
  zone_sync_init(editor);
  editor->settings = cg_default_settings();
  cg_drawing_init(&editor->drawing);
  editor->tuning.temperament = cg_equal_temperament();
  editor->preset_match.number = NO_PRESET;
  editor->last_key = FORECAST_FIRST_KEY;
  editor->last_velocity = FORECAST_FIRST_VELOCITY;
  editor->sounding_key = NO_KEY;
  editor->live.scope.key = NO_KEY;
  editor_resize(editor, DESIGN_WIDTH, DESIGN_HEIGHT);
  editor_show_exciter(editor);
}

void editor_free(Editor* editor)
{
  history_clear(&editor->history);
  forecaster_free(&editor->forecaster);
  zone_sync_free(editor);
  user_presets_stop(editor);
  file_chooser_free(editor);
  learning_free(editor);
}

void editor_resize(Editor* editor, int pixels_wide, int pixels_high)
{
  editor_lay_out(editor, editor->layout.page, pixels_wide, pixels_high);
  menu_close(editor);
}

// A curve that arrives while the player draws is ignored: the edit is about to replace it.
static void take_property(Editor* editor, const LV2_Atom* message)
{
  const Uris* uris = &editor->link.uris;
  const size_t kind = property_of_urid(uris, message_property(uris, message));
  const LV2_Atom* value = message_field(message, uris->patch_value);
  if (kind >= CG_CURVE_COUNT || !value || editor_is_drawing(editor) ||
      read_curve(uris, value->type, value + 1, value->size, &editor->drawing.curve[kind])) {
    return;
  }
  if (!editor->sync.has_part[kind]) {
    editor->sync.has_part[kind] = true;
    editor->dirty |= DIRTY_WINDOW;
  }
  if (editor_excitation(editor) == EXCITATION_DRAWN) {
    editor_show_exciter(editor);
  }
}

// A stroke is not interrupted: its end replaces the drawing, and the next revision is checked.
static void take_revision(Editor* editor, const Revision* revision)
{
  if (!editor_is_drawing(editor) && sync_compare(&editor->sync, revision)) {
    editor->dirty |= DIRTY_WINDOW;
  }
}

static void take_message(Editor* editor, const LV2_Atom* message)
{
  const Uris* uris = &editor->link.uris;
  const LV2_URID class = message_class(uris, message);
  CgScope scope;
  Revision revision;
  revision_note(&editor->sync.heard, uris, message);
  tuning_receive(editor, message);
  zone_sync_receive(editor, message);
  if (class == uris->patch_Set) {
    take_property(editor, message);
  } else if (class == uris->patch_Error) {
    const LV2_Atom* text = message_field(message, uris->rdfs_comment);
    if (text && text->type == uris->atom_String) {
      complaint_add(editor, (const char*)(text + 1), text->size);
    }
  } else if (read_scope(uris, message, &scope)) {
    live_string_receive(editor, &scope);
  } else if (read_revision(uris, message, &revision)) {
    take_revision(editor, &revision);
  }
}

void editor_receive(Editor* editor, uint32_t port, uint32_t size, uint32_t format,
                    const void* buffer)
{
  if (!buffer) {
    return;
  }
  const CgControl control = control_of_port(editor->link.host.kind, port);
  if (control != CG_CONTROL_COUNT && format == 0 && size == sizeof(float)) {
    // While a control is dragged, ignore automation and the host's late echoes of the drag.
    const bool is_held = control == control_of_target(editor->drag.target) ||
                         (control == CG_EXCITER && editor_is_drawing(editor)) ||
                         sound_edit_holds(&editor->sound_edit, control);
    if (!is_held) {
      editor_take_control(editor, control, *(const float*)buffer);
    }
  } else if (port == PORT_NOTIFY && format == editor->link.event_transfer &&
             size >= sizeof(LV2_Atom) &&
             ((const LV2_Atom*)buffer)->size <= size - sizeof(LV2_Atom)) {
    take_message(editor, buffer);
  }
}

void editor_tick(Editor* editor, double time)
{
  playback_advance(editor, time - editor->time);
  editor->time = time;
  sync_tick(&editor->sync, &editor->link, time);
  zone_sync_tick(editor);
  edit_audition_if_ready(editor);
  live_string_tick(editor);
  if (user_presets_tick(editor) && menu_is_open(editor, MENU_PRESETS)) {
    menu_turn(editor, 0);
  }
  save_page_tick(editor);
  file_chooser_tick(editor);
  learning_tick(editor);
  if (editor->sounding_key != NO_KEY && time >= editor->release_at) {
    editor_play(editor, NO_KEY, 0, 0);
  }
}

void editor_let_go(Editor* editor)
{
  input_cancel(editor);
  zone_sync_flush(editor);
  editor->sync = (Sync){0}; // A host need not tell a hidden editor of changes
  editor->owes_audition = false;
  editor_play(editor, NO_KEY, 0, 0);
  live_string_unwatch(editor);
}
