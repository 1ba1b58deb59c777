#include "gui/state/state.h"

#include "gui/model/inactive_controls.h"

Excitation editor_excitation(const Editor* editor)
{
  return excitation_of(editor->link.host.kind, &editor->settings);
}

bool editor_can_draw(const Editor* editor)
{
  return editor_excitation(editor) != EXCITATION_INPUT;
}

bool editor_awaits_drawing(const Editor* editor)
{
  return editor_can_draw(editor) && !sync_has_drawing(&editor->sync);
}

bool editor_plays_zones(const Editor* editor)
{
  return editor->zones.held && editor_excitation(editor) == EXCITATION_DRAWN;
}

bool editor_is_drawing(const Editor* editor)
{
  return editor->drag.target.kind == TARGET_LANE;
}

void editor_redraw(Editor* editor, Panel panel)
{
  editor->dirty |= 1U << panel;
}

void editor_redraw_dimmed(Editor* editor, const CgSettings* old)
{
  const CgKind kind = editor->link.host.kind;
  for (CgControl c = 0; c < CG_CONTROL_COUNT; ++c) {
    if (why_inactive(kind, old, c) != why_inactive(kind, &editor->settings, c)) {
      editor_redraw(editor, panel_of_control(c));
    }
  }
}
