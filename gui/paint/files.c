// The Files page.
#include "gui/layout/layout_files.h"
#include "gui/paint/lists.h"
#include "gui/paint/panels.h"
#include "gui/widgets/file_chooser.h"

static void paint_entry(cairo_t* cr, const Editor* editor, int cell, const DirEntry* entry)
{
  Rect box = rect_inset(layout_file_cell(&editor->layout, cell), 2, 1);
  if (target_is(editor->hover, TARGET_FILE, cell)) {
    fill_rounded(cr, box, 3, INK_EDGE);
  }
  const Point icon = rect_centre(cut_left(&box, 24));
  if (entry->is_folder) {
    draw_rule(cr, (Rect){icon.x - 6, icon.y - 5, 5, 2}, INK_MAPLE, 1);
    draw_rule(cr, (Rect){icon.x - 6, icon.y - 3, 12, 8}, INK_MAPLE, 1);
  } else {
    draw_rule(cr, (Rect){icon.x - 4, icon.y - 5, 8, 10}, INK_RIM, 1);
  }
  cut_right(&box, 6);
  draw_name(cr, box, FONT_BODY, entry->is_folder ? INK_BRASS : INK_BONE, entry->name);
}

static const char* why_empty(const FileChooser* files)
{
  return files->listing.unread  ? "Reading the folder…"
         : files->field.text[0] ? "No name here has that in it."
                                : "This folder has no folders, and no files of that kind.";
}

void paint_files(cairo_t* cr, const Editor* editor)
{
  const FileChooser* files = &editor->files;
  const FilesLayout parts = layout_files_parts(&editor->layout);
  draw_card(cr, editor->layout.panel[PANEL_FILES], INK_CARD);
  draw_text(cr, parts.title, ALIGN_LEFT, FONT_HEADING, INK_BONE,
            files->request ? files->request->title : "");
  draw_name(cr, parts.folder, FONT_BODY, INK_SOFT, files->listing.path);
  paint_text_field(cr, editor, &files->field, parts.field);
  if (!files->field.text[0]) {
    draw_text(cr, rect_inset(parts.field, 13, 0), ALIGN_LEFT, FONT_LABEL, INK_FAINT,
              "Type part of a name, or a path");
  }
  fill_rounded(cr, parts.list, 5, INK_WELL);
  for (int cell = 0; cell < FILE_CELLS && file_chooser_entry(editor, cell); ++cell) {
    paint_entry(cr, editor, cell, file_chooser_entry(editor, cell));
  }
  if (files->match_count == 0) {
    draw_text(cr, parts.list, ALIGN_CENTRE, FONT_BODY, INK_FAINT, why_empty(files));
  }
  draw_scroll_bar(cr, file_chooser_scroll(editor), parts.track,
                  editor->hover.kind == TARGET_FILE_BAR);
}
