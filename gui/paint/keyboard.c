// The keys, lit while they ring.
#include "gui/paint/panels.h"
#include "gui/state/tuning.h"

static void paint_key(cairo_t* cr, const Editor* editor, int key)
{
  Rect box = rect_inset(layout_key(&editor->layout, key), 0.5, 0);
  const bool is_down =
      key == editor->sounding_key || cg_scope_is_ringing(&editor->live.scope, (unsigned)key);
  const bool is_black = key_is_black(key);
  box.y -= 3; // The panel's edge squares off the back of the key
  box.h += 3;
  trace_rounded(cr, box, 2);
  const Ink at_rest = !key_is_mapped(editor, key) ? INK_RIM : is_black ? INK_CARD : INK_BONE;
  set_gradient(cr, rect_at(box, 0, 0), is_black ? INK_WELL : INK_FAINT, rect_at(box, 0, 0.9),
               is_down ? INK_BRASS : at_rest);
  cairo_fill(cr);
  if (key % 12 == 0) {
    draw_text(cr, rect_inset(cut_bottom(&box, 12), 1.5, 0), ALIGN_CENTRE, FONT_SMALL, INK_EDGE,
              key_note(editor, key).text);
  }
}

void paint_keyboard(cairo_t* cr, const Editor* editor)
{
  for (int black = 0; black < 2; ++black) {
    for (int key = LOWEST_KEY; key <= HIGHEST_KEY; ++key) {
      if (key_is_black(key) == black) {
        paint_key(cr, editor, key);
      }
    }
  }
}
