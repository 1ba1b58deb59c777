// Which part of a long list shows, and its scroll bar.
#pragma once

#include "gui/base/rect.h"

typedef struct {
  int first;
  int shown; // How many there is room for
  int count;
} Scroll;

// Stops at both ends.
int scroll_clamp(Scroll scroll, double first);

// The bar runs along the longer side of `track`. It is empty while everything shows.
Rect scroll_thumb(Scroll scroll, Rect track);

// The `first` that puts the thumb's middle at the point.
int scroll_to_point(Scroll scroll, Rect track, Point point);
