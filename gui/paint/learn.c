// The Learn page: where the work stands, and the lists of notes and of what was skipped.
#include "dsp/base/numbers.h"
#include "gui/layout/layout_learn.h"
#include "gui/paint/lists.h"
#include "gui/paint/panels.h"
#include "gui/state/tuning.h"
#include "gui/widgets/learn_page.h"

#include <stdio.h>
#include <string.h>

enum { LINE_HEIGHT = 17 };

// Breaks it between words. The last line takes all that is left.
static void draw_paragraph(cairo_t* cr, Rect box, Ink ink, const char* text)
{
  while (*text && box.h >= 2 * LINE_HEIGHT) {
    char line[COMPLAINT_SIZE];
    size_t length = strcspn(text, " ");
    while (text[length]) {
      const size_t longer = length + 1 + strcspn(text + length + 1, " ");
      snprintf(line, sizeof line, "%.*s", (int)longer, text);
      if (text_width(cr, FONT_BODY, line) > box.w) {
        break;
      }
      length = longer;
    }
    snprintf(line, sizeof line, "%.*s", (int)length, text);
    draw_start(cr, cut_top(&box, LINE_HEIGHT), FONT_BODY, ink, line);
    text += length + (text[length] == ' ');
  }
  draw_start(cr, cut_top(&box, LINE_HEIGHT), FONT_BODY, ink, text);
}

// The stages' shares are about those of their times.
static void paint_progress(cairo_t* cr, Rect bar, HelperProgress progress)
{
  static const double starts[LEARN_STAGE_COUNT + 1] = {0.03, 0.2, 0.85, 1};
  const double* start = &starts[progress.stage];
  const double share = cg_min(progress.done / cg_max(progress.total, 1), 1);
  fill_rounded(cr, bar, bar.h / 2, INK_WELL);
  bar.w *= start[0] + share * (start[1] - start[0]);
  fill_rounded(cr, bar, bar.h / 2, INK_BRASS);
}

void paint_learn(cairo_t* cr, const Editor* editor)
{
  const Learning* learning = &editor->learning;
  const Status summary = learn_page_summary(editor);
  Rect area = editor->layout.panel[PANEL_LEARN];
  draw_card(cr, area, INK_CARD);
  area = rect_inset(area, 12, 6);
  cut_top(&area, BUTTON_HEIGHT + 8);
  Rect line = cut_top(&area, 22);
  flow_text(cr, &line, FONT_HEADING, summary.is_complaint ? INK_CORAL : INK_BONE, summary.title, 8);
  draw_text(cr, line, ALIGN_RIGHT, FONT_VALUE, INK_BRASS, summary.note);
  if (learning->run.state != RUN_NONE) {
    draw_name(cr, cut_top(&area, LINE_HEIGHT), FONT_LABEL, INK_FAINT, learning->source);
  }
  if (learning->run.state == RUN_WORKING) {
    paint_progress(cr, rect_inset(cut_top(&area, 24), 0, 8), learning->run.progress);
  }
  cut_top(&area, 6);
  draw_paragraph(cr, area, INK_SOFT, summary.help);
}

static bool is_over(const Editor* editor, TargetKind kind, int index, LearnList list)
{
  return target_is(editor->hover, kind, index) && editor->hover.choice == (int)list;
}

static ListLayout paint_list(cairo_t* cr, const Editor* editor, LearnList list, const char* title)
{
  const ListLayout parts = layout_learn_list(&editor->layout, panel_of_list(list));
  const Scroll scroll = learn_page_scroll(editor, list);
  draw_card(cr, editor->layout.panel[panel_of_list(list)], INK_CARD);
  Rect line = parts.heading;
  flow_text(cr, &line, FONT_HEADING, scroll.count > 0 ? INK_BONE : INK_FAINT, title, 8);
  if (scroll.count > 0) {
    char count[16];
    snprintf(count, sizeof count, "%d", scroll.count);
    draw_text(cr, line, ALIGN_LEFT, FONT_LABEL, INK_FAINT, count);
  } else {
    draw_text(cr, parts.rows, ALIGN_CENTRE, FONT_MOTTO, INK_RIM, "none");
  }
  draw_scroll_bar(cr, scroll, parts.track, is_over(editor, TARGET_LEARN_BAR, 0, list));
  return parts;
}

void paint_learned(cairo_t* cr, const Editor* editor)
{
  const ListLayout parts = paint_list(cr, editor, LIST_NOTES, "Notes");
  for (int row = 0; row < parts.shown && learn_page_note(editor, row); ++row) {
    const HelperNote* note = learn_page_note(editor, row);
    const bool is_chosen = note == &editor->learning.run.notes[editor->learning.chosen_note];
    const Rect box = layout_list_row(parts, row);
    if (is_chosen || is_over(editor, TARGET_LEARN_ROW, row, LIST_NOTES)) {
      fill_rounded(cr, rect_inset(box, 2, 1), 3, is_chosen ? INK_BRASS : INK_EDGE);
    }
    Rect line = rect_inset(box, 8, 0);
    char velocity[16];
    snprintf(velocity, sizeof velocity, "%u", note->velocity);
    draw_text(cr, cut_left(&line, 34), ALIGN_LEFT, FONT_VALUE, is_chosen ? INK_WELL : INK_BONE,
              note_name((int)note->key).text);
    draw_text(cr, cut_left(&line, 26), ALIGN_RIGHT, FONT_LABEL, is_chosen ? INK_WELL : INK_FAINT,
              velocity);
    draw_text(cr, line, ALIGN_RIGHT, FONT_LABEL, is_chosen ? INK_WELL : INK_SOFT,
              distance_label(note->distance).text);
  }
}

void paint_skipped(cairo_t* cr, const Editor* editor)
{
  const ListLayout parts = paint_list(cr, editor, LIST_SKIPS, "Skipped");
  for (int row = 0; row < parts.shown && learn_page_skip(editor, row); ++row) {
    const HelperSkip* skip = learn_page_skip(editor, row);
    Rect box = rect_inset(layout_list_row(parts, row), 8, 3);
    draw_name(cr, cut_top(&box, box.h / 2), FONT_LABEL, INK_BONE, skip->name);
    draw_start(cr, box, FONT_SMALL, INK_CORAL, skip->cause);
  }
}
