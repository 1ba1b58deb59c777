// The parts of a list of names that scrolls.
#pragma once

#include "gui/base/scroll.h"
#include "gui/paint/theme.h"

void draw_scroll_bar(cairo_t* cr, Scroll scroll, Rect track, bool is_hot);

// Any bytes, at the left of the box. What is too wide loses its end.
void draw_start(cairo_t* cr, Rect box, Font font, Ink ink, const char* text);

// Any bytes, at the left of the box. What is too wide loses its middle, since names of samples and
// paths differ most at their ends.
void draw_name(cairo_t* cr, Rect box, Font font, Ink ink, const char* name);
