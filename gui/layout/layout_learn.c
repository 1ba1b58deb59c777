#include "gui/layout/layout_learn.h"

void layout_learn(Layout* layout, Rect area)
{
  Rect* panel = layout->panel;
  panel[PANEL_LEARN] = cut_left(&area, 284);
  cut_left(&area, PANEL_GAP);
  panel[PANEL_LEARNED] = cut_left(&area, 156);
  cut_left(&area, PANEL_GAP);
  panel[PANEL_SKIPPED] = cut_right(&area, 256);
  cut_right(&area, PANEL_GAP);
  panel[PANEL_LIKENESS] = area;
  Rect inside = rect_inset(panel[PANEL_LEARN], PANEL_GAP, PANEL_GAP - 2);
  layout_bar(layout, BAR_LEARN, cut_top(&inside, BUTTON_HEIGHT), false);
}

ListLayout layout_learn_list(const Layout* layout, Panel panel)
{
  ListLayout list = {.shown = panel == PANEL_LEARNED ? 7 : 4};
  Rect area = rect_inset(layout->panel[panel], 4, 6);
  list.heading = rect_inset(cut_top(&area, BUTTON_HEIGHT), 8, 0);
  list.track = cut_right(&area, 12);
  list.rows = area;
  return list;
}

Rect layout_list_row(ListLayout list, int row)
{
  const double h = list.rows.h / list.shown;
  return (Rect){list.rows.x, list.rows.y + row * h, list.rows.w, h};
}
