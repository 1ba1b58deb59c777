// Gives pugl 0.5.7's names to the 2022 pugl that Debian ships in dpf-source.
#pragma once

#include <pugl/cairo.h>
#include <pugl/pugl.h>

#ifdef CATGUT_OLD_PUGL

#define puglSetParent puglSetParentWindow
#define puglSetWorldString(world, key, text) puglSetClassName(world, text)
#define puglSetViewString(view, key, text) puglSetWindowTitle(view, text)
#define puglShow(view, command) puglShow(view)
#define puglObscureRegion(view, x, y, w, h)                                                        \
  puglPostRedisplayRect(view,                                                                      \
                        (PuglRect){(PuglCoord)(x), (PuglCoord)(y), (PuglSpan)(w), (PuglSpan)(h)})

#endif
