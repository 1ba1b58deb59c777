// The parts of the Learn page.
#pragma once

#include "gui/layout/layout.h"

// A list under a heading, with a scroll bar at its right.
typedef struct {
  Rect heading;
  Rect rows;
  Rect track;
  int shown;
} ListLayout;

// For PANEL_LEARNED or PANEL_SKIPPED.
ListLayout layout_learn_list(const Layout* layout, Panel panel);
Rect layout_list_row(ListLayout list, int row);
