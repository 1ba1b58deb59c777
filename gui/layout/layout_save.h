// The parts of the Save page.
#pragma once

#include "gui/layout/layout.h"

typedef struct {
  Rect form; // The card that holds the next five
  Rect title;
  Rect name;
  Rect save; // BAR_SAVE
  Rect note;
  Rect answers;  // BAR_ANSWERS, away from the Save button so that a double click replaces nothing
  Rect contents; // The card that says what a preset holds
} SaveLayout;

SaveLayout layout_save_parts(const Layout* layout);
