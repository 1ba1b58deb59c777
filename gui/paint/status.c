// The status line: help, or a complaint in its place.
#include "gui/widgets/status.h"

#include "gui/paint/panels.h"

#include <string.h>

// A long complaint breaks at the first space past its middle.
static void paint_complaint(cairo_t* cr, Rect box, char* text, const char* note)
{
  fill_rounded(cr, box, 5, INK_CORAL);
  box = rect_inset(box, 10, 2);
  if (note[0]) {
    cut_right(&box, 10 + draw_text(cr, box, ALIGN_RIGHT, FONT_VALUE, INK_WELL, note));
  }
  char* rest =
      text_width(cr, FONT_BODY, text) > box.w ? strchr(text + strlen(text) / 2, ' ') : NULL;
  if (rest) {
    *rest = '\0';
    draw_text(cr, cut_bottom(&box, box.h / 2), ALIGN_LEFT, FONT_BODY, INK_WELL, rest + 1);
  }
  draw_text(cr, box, ALIGN_LEFT, FONT_BODY, INK_WELL, text);
}

void paint_status(cairo_t* cr, const Editor* editor)
{
  Status status = status_of(editor);
  Rect box = rect_inset(editor->layout.panel[PANEL_STATUS], 2, 0);
  if (status.is_complaint) {
    paint_complaint(cr, box, status.help, status.note);
    return;
  }
  Rect line = cut_top(&box, box.h / 2);
  flow_text(cr, &line, FONT_HEADING, INK_GUT, status.title, 10);
  flow_text(cr, &line, FONT_LABEL, INK_FAINT, status.note, 0);
  draw_text(cr, box, ALIGN_LEFT, FONT_BODY, INK_SOFT, status.help);
}
