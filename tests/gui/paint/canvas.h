#pragma once

#include "gui/paint/paint.h"

#include <math.h>

// An image of the size of the editor's window.
static inline cairo_surface_t* canvas_for(const Editor* editor)
{
  const Layout* layout = &editor->layout;
  return cairo_image_surface_create(CAIRO_FORMAT_RGB24,
                                    (int)lround(layout->zoom * layout->window.w),
                                    (int)lround(layout->zoom * layout->window.h));
}
