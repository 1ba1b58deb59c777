// Draws the editor with Cairo.
#pragma once

#include "gui/state/state.h"

#include <cairo.h>

// Redraws what has changed on a canvas of the window's size that keeps the rest.
// Returns the pixels that it touched, which are none when nothing has changed.
Rect paint_editor(Editor* editor, cairo_surface_t* canvas);
