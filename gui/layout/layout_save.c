#include "gui/layout/layout_save.h"

SaveLayout layout_save_parts(const Layout* layout)
{
  SaveLayout parts;
  Rect area = layout->panel[PANEL_SAVE];
  parts.contents = cut_right(&area, 480);
  cut_right(&area, PANEL_GAP);
  parts.form = area;
  area = rect_inset(area, 22, 12);
  parts.title = cut_top(&area, 28);
  cut_top(&area, 6);
  Rect line = cut_top(&area, 32);
  parts.save = cut_right(&line, buttons[BUTTON_SAVE].width + PANEL_GAP);
  parts.name = line;
  parts.answers = cut_bottom(&area, BUTTON_HEIGHT + 6);
  parts.note = rect_inset(area, 0, 10);
  return parts;
}

void layout_save(Layout* layout, Rect area)
{
  layout->panel[PANEL_SAVE] = area;
  const SaveLayout parts = layout_save_parts(layout);
  layout_bar(layout, BAR_SAVE, parts.save, true);
  layout_bar(layout, BAR_ANSWERS, parts.answers, false);
}
