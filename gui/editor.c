#include "gui/editor.h"

#include "gui/browser.h"
#include "gui/input.h"
#include "gui/menu.h"
#include "gui/motion.h"
#include "gui/status.h"
#include "gui/tuner.h"
#include "gui/unheard.h"
#include "plugin/scope_messages.h"

#include <math.h>
#include <string.h>

// A plugin that stops running in mid-note sends no last scope.
static const double live_patience = 1.0;

void editor_init(Editor* editor, EditorHost host)
{
  memset(editor, 0, sizeof *editor);
  link_init(&editor->link, host);
  editor->settings = cg_default_settings();
  cg_drawing_init(&editor->drawing);
  editor->tuner.tuning.temperament = cg_equal_temperament();
  editor->browser.number = NO_PRESET;
  editor->last_key = FORECAST_FIRST_KEY;
  editor->sounding_key = NO_KEY;
  editor->live.scope.key = NO_KEY;
  editor_resize(editor, DESIGN_WIDTH, DESIGN_HEIGHT);
  editor_show_exciter(editor);
}

void editor_resize(Editor* editor, int pixels_wide, int pixels_high)
{
  layout_init(&editor->layout, editor->link.host.kind, pixels_wide, pixels_high);
  layout_lanes(&editor->layout, editor->shows_slices);
  menu_close(editor);
}

Source editor_source(const Editor* editor)
{
  return source_of(editor->link.host.kind, &editor->settings);
}

bool editor_can_draw(const Editor* editor)
{
  return editor_source(editor) != SOURCE_INPUT;
}

bool editor_awaits_drawing(const Editor* editor)
{
  return editor_can_draw(editor) && !sync_has_drawing(&editor->sync);
}

void editor_redraw(Editor* editor, Panel panel)
{
  editor->dirty |= 1U << panel;
}

void editor_redraw_dimmed(Editor* editor, const CgSettings* old)
{
  const CgKind kind = editor->link.host.kind;
  for (CgControl c = 0; c < CG_CONTROL_COUNT; ++c) {
    if (why_unheard(kind, old, c) != why_unheard(kind, &editor->settings, c)) {
      editor_redraw(editor, panel_of_control(c));
    }
  }
}

void editor_outdate(Editor* editor)
{
  editor->is_behind = true;
  browser_follow(editor);
  editor_redraw(editor, PANEL_PARTIALS);
  if (editor->hover.kind == TARGET_PARTIAL) {
    editor_redraw(editor, PANEL_STATUS);
  }
}

void editor_catch_up(Editor* editor)
{
  if (editor->is_behind) {
    editor->is_behind = false;
    editor->slices = sketch_slices(&editor->sketch);
    editor->waves = sketch_waves(&editor->sketch);
    source_forecast(editor_source(editor), &editor->forecast, &editor->scratch, &editor->settings,
                    &editor->drawing, editor->tuner.tuning.temperament.pitch[editor->last_key]);
  }
}

void editor_show_exciter(Editor* editor)
{
  editor->sketch = source_start(editor_source(editor), &editor->settings, &editor->drawing);
  motion_restart(editor);
  editor_outdate(editor);
}

static bool is_drawing(const Editor* editor)
{
  return editor->drag.target.kind == TARGET_LANE;
}

// Returns whether the value is new.
static bool take_control(Editor* editor, CgControl control, float value)
{
  const CgSettings old = editor->settings;
  editor->settings.value[control] = cg_control_clamp(control, value);
  if (editor->settings.value[control] == old.value[control]) {
    return false;
  }
  editor_redraw(editor, control == CG_ENABLED ? PANEL_HEADER : panel_of_control(control));
  editor_redraw_dimmed(editor, &old);
  const CgGroup group = cg_controls[control].group;
  if (group == CG_GROUP_EXCITER && !is_drawing(editor)) {
    editor_show_exciter(editor);
  } else if (group == CG_GROUP_BRIDGE || group == CG_GROUP_TOUCH) {
    motion_restart(editor);
  }
  editor_outdate(editor);
  editor_redraw(editor, PANEL_K);
  editor_redraw(editor, PANEL_BRIDGE);
  editor_redraw(editor, PANEL_STATUS);
  return true;
}

void editor_move_control(Editor* editor, CgControl control, float value)
{
  if (take_control(editor, control, value)) {
    link_set_control(&editor->link, control, editor->settings.value[control]);
  }
}

void editor_set_control(Editor* editor, CgControl control, float value)
{
  link_touch(&editor->link, control, true);
  editor_move_control(editor, control, value);
  link_touch(&editor->link, control, false);
}

static void follow_key(Editor* editor, int key)
{
  if (key != NO_KEY && key != editor->last_key) {
    editor->last_key = key;
    editor_outdate(editor);
    editor_redraw(editor, PANEL_BRIDGE);
  }
}

void editor_play(Editor* editor, int key, int velocity, double seconds)
{
  if (editor->sounding_key != NO_KEY) {
    link_play(&editor->link, editor->sounding_key, 0);
  }
  if (key != NO_KEY) {
    link_play(&editor->link, key, velocity);
  }
  editor->sounding_key = key;
  editor->release_at = editor->time + seconds;
  follow_key(editor, key);
  editor_redraw(editor, PANEL_KEYBOARD);
}

static void take_scope(Editor* editor, const CgScope* scope)
{
  Live* live = &editor->live;
  if (memcmp(scope->ringing, live->scope.ringing, sizeof scope->ringing) != 0) {
    editor_redraw(editor, PANEL_KEYBOARD);
  }
  if (editor->motion.mode == MOTION_OFF && (scope->key != NO_KEY || live->trail_length > 0)) {
    editor_redraw(editor, PANEL_K);
  }
  memmove(live->trail[1], live->trail[0], sizeof live->trail - sizeof live->trail[0]);
  cg_scope_displacement(scope, live->trail[0]);
  live->trail_length =
      scope->key == NO_KEY ? 0 : live->trail_length + (live->trail_length < LIVE_TRAIL);
  live->swing = scope->key == live->scope.key ? live->swing : 0;
  for (size_t i = 0; i < CG_SCOPE_NODES; ++i) {
    live->swing = fmax(live->swing, fabs(live->trail[0][i]));
  }
  live->scope = *scope;
  live->heard_at = editor->time;
  follow_key(editor, scope->key);
}

// A stroke under way is about to replace the whole drawing, so it is left alone.
static void take_property(Editor* editor, const LV2_Atom* message)
{
  const Uris* uris = &editor->link.uris;
  const size_t kind = property_of_urid(uris, message_property(uris, message));
  const LV2_Atom* value = message_field(message, uris->patch_value);
  if (kind >= CG_CURVE_COUNT || !value || is_drawing(editor) ||
      read_curve(uris, value->type, value + 1, value->size, &editor->drawing.curve[kind])) {
    return;
  }
  if (!editor->sync.has_property[kind]) {
    editor->sync.has_property[kind] = true;
    editor->dirty |= DIRTY_PAGE;
  }
  if (editor_source(editor) == SOURCE_DRAWN) {
    editor_show_exciter(editor);
  }
}

static void take_message(Editor* editor, const LV2_Atom* message)
{
  const Uris* uris = &editor->link.uris;
  const LV2_URID class = message_class(uris, message);
  CgScope scope;
  tuner_receive(editor, message);
  if (class == uris->patch_Set) {
    take_property(editor, message);
  } else if (class == uris->patch_Error) {
    const LV2_Atom* text = message_field(message, uris->rdfs_comment);
    if (text && text->type == uris->atom_String) {
      status_complain(editor, (const char*)(text + 1), text->size);
    }
  } else if (read_scope(uris, message, &scope)) {
    take_scope(editor, &scope);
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
    // The player's hand wins over automation, and over late echoes of itself.
    const bool is_held = control == control_of_target(editor->drag.target) ||
                         (control == CG_EXCITER && is_drawing(editor));
    if (!is_held) {
      take_control(editor, control, *(const float*)buffer);
    }
  } else if (port == PORT_NOTIFY && format == editor->link.event_transfer &&
             size >= sizeof(LV2_Atom) &&
             ((const LV2_Atom*)buffer)->size <= size - sizeof(LV2_Atom)) {
    take_message(editor, buffer);
  }
}

void editor_tick(Editor* editor, double time)
{
  Live* live = &editor->live;
  motion_advance(editor, time - editor->time);
  editor->time = time;
  sync_tick(&editor->sync, &editor->link, time);
  if (!live->is_watching || time - live->heartbeat_at >= SCOPE_HEARTBEAT) {
    live->is_watching = true;
    live->heartbeat_at = time;
    link_watch(&editor->link, true);
  }
  if (live->trail_length > 0 && time - live->heard_at > live_patience) {
    take_scope(editor, &(CgScope){.key = NO_KEY});
  }
  if (editor->sounding_key != NO_KEY && time >= editor->release_at) {
    editor_play(editor, NO_KEY, 0, 0);
  }
}

void editor_let_go(Editor* editor)
{
  input_cancel(editor);
  editor->sync = (Sync){0}; // A host need not tell a hidden editor of changes
  editor_play(editor, NO_KEY, 0, 0);
  if (editor->live.is_watching) {
    editor->live.is_watching = false;
    link_watch(&editor->link, false);
  }
}
