#include "gui/shell/window.h"

#include "gui/input/input.h"
#include "gui/paint/paint.h"
#include "gui/shell/focus.h"
#include "gui/shell/pugl_adapter.h"

#include <X11/Xlib.h>
#include <X11/Xutil.h>

#include <math.h>
#include <stdlib.h>

struct EditorWindow {
  Editor* editor;
  PuglWorld* world;
  PuglView* view;
  cairo_surface_t* canvas; // Keeps the panels that have not changed
  PuglCursor cursor;
  Focus focus;
  bool is_closed;
};

static void resize(EditorWindow* window, int wide, int high)
{
  if (!window->canvas || wide != cairo_image_surface_get_width(window->canvas) ||
      high != cairo_image_surface_get_height(window->canvas)) {
    cairo_surface_destroy(window->canvas);
    window->canvas = cairo_image_surface_create(CAIRO_FORMAT_RGB24, wide, high);
    editor_resize(window->editor, wide, high);
  }
}

static void refresh(EditorWindow* window)
{
  const Rect changed = paint_editor(window->editor, window->canvas);
  if (changed.w > 0) {
    puglObscureRegion(window->view, (int)changed.x, (int)changed.y, (unsigned)changed.w,
                      (unsigned)changed.h);
  }
}

static void expose(EditorWindow* window, const PuglExposeEvent* event)
{
  refresh(window);
  cairo_t* cr = puglGetContext(window->view);
  cairo_set_source_surface(cr, window->canvas, 0, 0);
  cairo_rectangle(cr, event->x, event->y, event->width, event->height);
  cairo_fill(cr);
}

static Pointer pointer_at(double x, double y, PuglMods mods, double time)
{
  return (Pointer){{x, y}, time, (mods & (PUGL_MOD_SHIFT | PUGL_MOD_CTRL)) != 0};
}

static void on_button(Editor* editor, const PuglButtonEvent* event)
{
  const Pointer pointer = pointer_at(event->x, event->y, event->state, event->time);
  if (event->button == 0) {
    (event->type == PUGL_BUTTON_PRESS ? input_press : input_release)(editor, pointer);
  } else if (event->button == 1 && event->type == PUGL_BUTTON_PRESS) {
    input_other_press(editor, pointer);
  }
}

static void on_key(Editor* editor, const PuglKeyEvent* event)
{
  if (event->state & PUGL_MOD_CTRL) {
    input_shortcut(editor, event->key, (event->state & PUGL_MOD_SHIFT) != 0);
  } else if (event->key == KEY_BACKSPACE || event->key == KEY_ENTER || event->key == KEY_ESCAPE) {
    input_character(editor, event->key);
  }
}

static PuglStatus on_event(PuglView* view, const PuglEvent* e)
{
  EditorWindow* window = puglGetHandle(view);
  Editor* editor = window->editor;
  switch (e->type) {
  case PUGL_CONFIGURE:
    resize(window, e->configure.width, e->configure.height);
    break;
  case PUGL_UPDATE:
    refresh(window);
    break;
  case PUGL_EXPOSE:
    expose(window, &e->expose);
    break;
  case PUGL_CLOSE:
    window->is_closed = true;
    break;
  case PUGL_BUTTON_PRESS:
  case PUGL_BUTTON_RELEASE:
    on_button(editor, &e->button);
    // The keyboard is the host's, for its shortcuts, except while something is being typed.
    if (e->type == PUGL_BUTTON_PRESS && editor_is_typing(editor)) {
      focus_borrow(&window->focus);
    }
    break;
  case PUGL_MOTION:
    input_move(editor, pointer_at(e->motion.x, e->motion.y, e->motion.state, e->motion.time));
    break;
  case PUGL_SCROLL:
    input_scroll(editor, pointer_at(e->scroll.x, e->scroll.y, e->scroll.state, e->scroll.time),
                 e->scroll.dy);
    break;
  case PUGL_POINTER_OUT:
    input_leave(editor);
    break;
  case PUGL_KEY_PRESS:
    on_key(editor, &e->key);
    break;
  case PUGL_TEXT:
    if (e->text.character >= ' ') {
      input_character(editor, e->text.character);
    }
    break;
  default:
    break;
  }
  return PUGL_SUCCESS;
}

// The scale asked for, or less if the window would not fit on the screen.
static double fitting_scale(const EditorWindow* window, double scale)
{
  Display* display = puglGetNativeWorld(window->world);
  const int screen = DefaultScreen(display);
  const double largest = fmin((double)DisplayWidth(display, screen) / DESIGN_WIDTH,
                              (double)DisplayHeight(display, screen) / DESIGN_HEIGHT);
  return fmax(fmin(scale > 0 ? scale : puglGetScaleFactor(window->view), largest), 0.5);
}

// Hosts size their own window by these hints, which Debian's pugl leaves out.
static void hint_at_size(const EditorWindow* window, int wide, int high)
{
  Display* display = puglGetNativeWorld(window->world);
  XSizeHints hints = {0};
  long supplied = 0;
  XGetWMNormalHints(display, window_native(window), &hints, &supplied);
  hints.flags |= PSize | PBaseSize;
  hints.width = hints.base_width = wide;
  hints.height = hints.base_height = high;
  XSetWMNormalHints(display, window_native(window), &hints);
  XSync(display, False); // The host reads them through its own connection
}

static PuglStatus realize(EditorWindow* window, uintptr_t parent, double scale)
{
  PuglView* view = window->view;
  const PuglSpan wide = (PuglSpan)lround(scale * DESIGN_WIDTH);
  const PuglSpan high = (PuglSpan)lround(scale * DESIGN_HEIGHT);
  resize(window, wide, high);
  puglSetWorldString(window->world, PUGL_CLASS_NAME, "Catgut");
  puglSetViewString(view, PUGL_WINDOW_TITLE, "Catgut");
  puglSetSizeHint(view, PUGL_DEFAULT_SIZE, wide, high);
  puglSetSizeHint(view, PUGL_MIN_SIZE, (PuglSpan)lround(scale * SMALLEST_WIDTH),
                  (PuglSpan)lround(scale * SMALLEST_HEIGHT));
  puglSetViewHint(view, PUGL_RESIZABLE, PUGL_TRUE);
  puglSetBackend(view, puglCairoBackend());
  puglSetHandle(view, window);
  puglSetEventFunc(view, on_event);
  puglSetParent(view, parent);
  const PuglStatus status = puglRealize(view);
  if (status == PUGL_SUCCESS) {
    hint_at_size(window, wide, high);
  }
  return status;
}

EditorWindow* window_open(Editor* editor, uintptr_t parent, double scale, const char** error)
{
  EditorWindow* window = calloc(1, sizeof *window);
  if (!window) {
    *error = "out of memory";
    return NULL;
  }
  window->editor = editor;
  window->world = puglNewWorld(PUGL_MODULE, 0);
  window->view = window->world ? puglNewView(window->world) : NULL;
  const PuglStatus status =
      window->view ? realize(window, parent, fitting_scale(window, scale)) : PUGL_FAILURE;
  if (status != PUGL_SUCCESS) {
    *error = window->view ? puglStrerror(status) : "no X display; is DISPLAY set?";
    window_close(window);
    return NULL;
  }
  window->focus =
      (Focus){.display = puglGetNativeWorld(window->world), .window = window_native(window)};
  if (parent) {
    window_show(window, true);
  }
  return window;
}

void window_close(EditorWindow* window)
{
  focus_give_back(&window->focus);
  if (window->view) {
    puglFreeView(window->view);
  }
  if (window->world) {
    puglFreeWorld(window->world);
  }
  cairo_surface_destroy(window->canvas);
  free(window);
}

uintptr_t window_native(const EditorWindow* window)
{
  return puglGetNativeView(window->view);
}

void window_show(EditorWindow* window, bool is_shown)
{
  if (is_shown) {
    window->is_closed = false;
    puglShow(window->view, PUGL_SHOW_PASSIVE);
  } else {
    editor_let_go(window->editor);
    focus_give_back(&window->focus);
    puglHide(window->view);
  }
  XFlush(puglGetNativeWorld(window->world));
}

static void show_cursor(EditorWindow* window)
{
  const TargetKind kind = window->editor->hover.kind;
  const PuglCursor cursor = kind == TARGET_LANE      ? PUGL_CURSOR_CROSSHAIR
                            : kind == TARGET_HANDLE  ? PUGL_CURSOR_LEFT_RIGHT
                            : kind == TARGET_PARTIAL ? PUGL_CURSOR_CROSSHAIR
                            : kind == TARGET_DECAY   ? PUGL_CURSOR_UP_DOWN
                            : kind == TARGET_READOUT || kind == TARGET_ZONE_READOUT
                                ? PUGL_CURSOR_CARET
                                : PUGL_CURSOR_ARROW;
  if (cursor != window->cursor) {
    window->cursor = cursor;
    puglSetCursor(window->view, cursor);
  }
}

bool window_update(EditorWindow* window)
{
  editor_tick(window->editor, puglGetTime(window->world));
  puglUpdate(window->world, 0);
  if (!editor_is_typing(window->editor)) {
    focus_give_back(&window->focus);
  }
  show_cursor(window);
  return !window->is_closed;
}
