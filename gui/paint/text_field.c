// A line of text that can be typed into. One that is too long shows its end.
#include "gui/base/text.h"
#include "gui/paint/panels.h"

#include <string.h>

enum { MOST_SHOWN = 240 }; // Bytes: more than fit in the widest field

static const char* next_character(const char* text)
{
  do {
    ++text;
  } while (((unsigned char)*text & 0xC0U) == 0x80U);
  return text;
}

void paint_text_field(cairo_t* cr, const Editor* editor, const TextField* field, Rect box)
{
  const bool has_keyboard = editor->typing.field == field;
  fill_rounded(cr, box, 5, INK_WELL);
  outline_rounded(cr, box, 5, has_keyboard ? INK_BRASS : INK_EDGE);
  const Rect line = rect_inset(box, 8, 0);
  const size_t length = strlen(field->text);
  char valid[3 * MOST_SHOWN + 1];
  text_copy(valid, sizeof valid, field->text + (length > MOST_SHOWN ? length - MOST_SHOWN : 0),
            MOST_SHOWN);
  const char* shown = valid;
  while (*shown && text_width(cr, FONT_BODY, shown) > line.w) {
    shown = next_character(shown);
  }
  const Rect text = {line.x, line.y + 5, text_width(cr, FONT_BODY, shown), line.h - 10};
  if (has_keyboard && field->is_selected) {
    draw_rule(cr, text, INK_MAPLE, 1);
  }
  draw_text(cr, line, ALIGN_LEFT, FONT_BODY, INK_BONE, shown);
  if (has_keyboard) {
    draw_rule(cr, (Rect){rect_right(text) + 1, text.y, 0, text.h}, INK_BRASS, 1);
  }
}
