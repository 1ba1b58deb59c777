// Icons: paths around a centre. A button's stays within 8 units of it.
#pragma once

#include "gui/layout/buttons.h"
#include "gui/paint/theme.h"

// An icon is a path in whole tenths of a unit, written as in SVG with M, L, C and Z.
// It is filled if it opens with F.
#define ICON_CHEVRON "M-35 -15 L0 20 L35 -15"

// Null if the button has none.
const char* button_icon(Button button, bool is_on);

void draw_icon(cairo_t* cr, const char* icon, Point centre, Ink ink);
