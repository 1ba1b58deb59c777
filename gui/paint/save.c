// The Save page.
#include "gui/layout/layout_save.h"
#include "gui/paint/panels.h"
#include "gui/widgets/save_page.h"

#include <stdio.h>

static void paint_fact(cairo_t* cr, Rect* area, const char* name, const char* value)
{
  Rect line = cut_top(area, 25);
  draw_rule(cr, (Rect){line.x, line.y, line.w, 0}, INK_RAISED, 1);
  draw_text(cr, cut_left(&line, 100), ALIGN_LEFT, FONT_LABEL, INK_FAINT, name);
  draw_text(cr, line, ALIGN_LEFT, FONT_BODY, INK_SOFT, value);
}

static void paint_contents(cairo_t* cr, const Editor* editor, Rect card)
{
  draw_card(cr, card, INK_CARD);
  Rect area = rect_inset(card, 22, 12);
  draw_text(cr, cut_top(&area, 28), ALIGN_LEFT, FONT_HEADING, INK_BONE, "The preset");
  cut_top(&area, 4);
  const size_t zones = editor->zones.held ? editor->zones.held->count : 0;
  const bool has_drawing = editor_can_draw(editor);
  char text[96];
  if (zones > 0) {
    snprintf(text, sizeof text, "The controls%s and %zu zone%s", has_drawing ? ", the drawing" : "",
             zones, zones == 1 ? "" : "s");
  } else {
    snprintf(text, sizeof text, "The controls%s", has_drawing ? " and the drawing" : "");
  }
  paint_fact(cr, &area, "Holds", text);
  paint_fact(cr, &area, "Leaves alone", "The scale, the keymap, Tuning, Bend range and MPE");
  paint_fact(cr, &area, "Is for", has_drawing ? "The instrument" : "Both resonators");
  paint_fact(cr, &area, "Goes in", "~/.lv2, where hosts and catgut-render find it");
  snprintf(text, sizeof text, "%zu, in the menu at the top", editor->user_presets.list.count);
  paint_fact(cr, &area, "Yours so far", editor->user_presets.list.count > 0 ? text : "None");
}

void paint_save(cairo_t* cr, const Editor* editor)
{
  static const Ink inks[] = {[NOTE_PLAIN] = INK_SOFT,
                             [NOTE_GOOD] = INK_VERDIGRIS,
                             [NOTE_QUESTION] = INK_BRASS,
                             [NOTE_FAULT] = INK_CORAL};
  SaveLayout parts = layout_save_parts(&editor->layout);
  const SaveNote note = save_page_note(editor);
  draw_card(cr, parts.form, INK_CARD);
  draw_text(cr, parts.title, ALIGN_LEFT, FONT_HEADING, INK_BONE, "Keep this sound as");
  paint_text_field(cr, editor, &editor->save.name, parts.name);
  draw_text(cr, cut_top(&parts.note, parts.note.h / 2), ALIGN_LEFT,
            note.kind == NOTE_PLAIN ? FONT_BODY : FONT_HEADING, inks[note.kind], note.headline);
  draw_text(cr, parts.note, ALIGN_LEFT, FONT_BODY, note.kind == NOTE_PLAIN ? INK_FAINT : INK_SOFT,
            note.detail);
  paint_contents(cr, editor, parts.contents);
}
