#include "gui/state/state.h"

#include "gui/model/inactive_controls.h"

#include <math.h>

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
  return editor_can_draw(editor) &&
         (!sync_has_drawing(&editor->sync) || (editor->zones.held && !editor->zones.is_known));
}

bool editor_plays_zones(const Editor* editor)
{
  return editor->zones.held && editor_excitation(editor) == EXCITATION_DRAWN;
}

int editor_key_for_pitch(const Editor* editor, int pitch)
{
  int nearest = pitch;
  double least = INFINITY;
  for (int key = 0; key < CG_KEYS; ++key) {
    const double distance = fabs(editor->tuning.temperament.pitch[key] - pitch);
    if (distance < least) {
      nearest = key;
      least = distance;
    }
  }
  return nearest;
}

bool editor_is_drawing(const Editor* editor)
{
  return editor->drag.target.kind == TARGET_LANE || editor->drag.target.kind == TARGET_PARTIAL;
}

bool editor_is_typing(const Editor* editor)
{
  return editor->entry.is_open || editor->typing.field;
}

void editor_lay_out(Editor* editor, Page page, int pixels_wide, int pixels_high)
{
  layout_init(&editor->layout, editor->link.host.kind, page, pixels_wide, pixels_high);
  layout_lanes(&editor->layout, editor->shows_slices);
  editor->dirty |= DIRTY_WINDOW;
}

void editor_show_page(Editor* editor, Page page)
{
  const Layout* layout = &editor->layout;
  editor->typing.field = NULL;
  editor->entry.is_open = false;
  editor_lay_out(editor, page, (int)lround(layout->zoom * layout->window.w),
                 (int)lround(layout->zoom * layout->window.h));
}

void editor_redraw(Editor* editor, Panel panel)
{
  editor->dirty |= layout_shows(&editor->layout, panel) ? 1U << panel : 0U;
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
