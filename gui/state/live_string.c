#include "gui/state/live_string.h"

#include "gui/state/update.h"
#include "plugin/scope_messages.h"

#include <math.h>
#include <string.h>

// A plugin that stops running in mid-note never reports the silence.
static const double timeout_seconds = 1.0;

// When the newest note dies, an older one takes its place in the scope. That one was not played.
static bool has_new_note(const CgScope* before, const CgScope* scope)
{
  if (scope->key == NO_KEY || scope->velocity < 1 || scope->velocity > 127 ||
      !cg_scope_is_ringing(scope, (unsigned)scope->key)) {
    return false;
  }
  if (before->key == NO_KEY || !cg_scope_is_ringing(before, (unsigned)scope->key)) {
    return true;
  }
  return scope->key == before->key ? scope->velocity != before->velocity
                                   : cg_scope_is_ringing(scope, (unsigned)before->key);
}

void live_string_receive(Editor* editor, const CgScope* scope)
{
  LiveString* live = &editor->live;
  if (memcmp(scope->ringing, live->scope.ringing, sizeof scope->ringing) != 0) {
    editor_redraw(editor, PANEL_KEYBOARD);
  }
  if (editor->playback.mode == PLAYBACK_OFF && (scope->key != NO_KEY || live->trail_length > 0)) {
    editor_redraw(editor, PANEL_K);
  }
  if (meter_hear(&live->meter, scope->peak) || scope->voices != live->scope.voices) {
    editor_redraw(editor, PANEL_STAGE);
  }
  memmove(live->trail[1], live->trail[0], sizeof live->trail - sizeof live->trail[0]);
  cg_scope_displacement(scope, live->trail[0]);
  live->trail_length =
      scope->key == NO_KEY ? 0 : live->trail_length + (live->trail_length < LIVE_TRAIL);
  live->swing = scope->key == live->scope.key ? live->swing : 0;
  for (size_t i = 0; i < CG_SCOPE_NODES; ++i) {
    live->swing = fmax(live->swing, fabs(live->trail[0][i]));
  }
  if (has_new_note(&live->scope, scope)) {
    editor_follow_note(editor, scope->key, scope->velocity);
  }
  live->scope = *scope;
  live->heard_at = editor->time;
}

void live_string_tick(Editor* editor)
{
  LiveString* live = &editor->live;
  const double time = editor->time;
  if (!live->is_watching || time - live->heartbeat_at >= SCOPE_HEARTBEAT) {
    live->is_watching = true;
    live->heartbeat_at = time;
    host_link_watch(&editor->link, true);
  }
  if (meter_fall(&live->meter, time - live->ticked_at)) {
    editor_redraw(editor, PANEL_STAGE);
  }
  live->ticked_at = time;
  if ((live->trail_length > 0 || live->scope.voices > 0) &&
      time - live->heard_at > timeout_seconds) {
    live_string_receive(editor, &(CgScope){.key = NO_KEY});
  }
}

void live_string_unwatch(Editor* editor)
{
  if (editor->live.is_watching) {
    editor->live.is_watching = false;
    host_link_watch(&editor->link, false);
  }
}
