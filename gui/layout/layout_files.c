#include "gui/layout/layout_files.h"

FilesLayout layout_files_parts(const Layout* layout)
{
  FilesLayout parts;
  Rect area = rect_inset(layout->panel[PANEL_FILES], PANEL_GAP, PANEL_GAP - 2);
  Rect top = cut_top(&area, BUTTON_HEIGHT);
  parts.title = rect_inset(cut_left(&top, 206), 6, 0);
  parts.ways = cut_left(&top, 112);
  parts.answers = cut_right(&top, 204);
  parts.field = cut_right(&top, 270);
  parts.folder = rect_inset(top, 6, 0);
  cut_top(&area, 6);
  parts.track = cut_bottom(&area, 12);
  parts.list = area;
  return parts;
}

void layout_files(Layout* layout, Rect area)
{
  layout->panel[PANEL_FILES] = area;
  const FilesLayout parts = layout_files_parts(layout);
  layout_bar(layout, BAR_FOLDERS, parts.ways, false);
  layout_bar(layout, BAR_FILES, parts.answers, true);
}

Rect layout_file_cell(const Layout* layout, int cell)
{
  const Rect list = layout_files_parts(layout).list;
  const int column = cell / FILE_LINES;
  const double w = list.w / FILE_COLUMNS;
  const double h = list.h / FILE_LINES;
  return (Rect){list.x + column * w, list.y + cell % FILE_LINES * h, w, h};
}
