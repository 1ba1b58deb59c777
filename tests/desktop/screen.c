#include "tests/desktop/screen.h"

#include <X11/Xutil.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { COVER_COLOUR = 0xFF00FF, MAX_PATH = 64, NUMBER_SIZE = 24 };

static Display* display;

// Once it is ready, Xvfb prints the free display that it chose on a line of its own.
static bool read_display_name(const Process* server, char name[NUMBER_SIZE])
{
  const char* line = process_output(server);
  for (const char* end = NULL; (end = strchr(line, '\n')); line = end + 1) {
    if (end > line && line + strspn(line, "0123456789") == end) {
      snprintf(name, NUMBER_SIZE, ":%.*s", (int)(end - line), line);
      return true;
    }
  }
  return false;
}

void screen_start(bool shared_memory)
{
  const Process* server = process_start(COMMAND(
      "Xvfb", "-displayfd", "1", "-noreset", "-nolisten", "tcp", "-extension", "GLX",
      shared_memory ? "+extension" : "-extension", "MIT-SHM", "-screen", "0", "2800x1600x24"));
  char name[NUMBER_SIZE];
  wait_until(read_display_name(server, name));
  setenv("DISPLAY", name, 1);
  // Keep toolkits away from the desktop of whoever runs the tests.
  setenv("GDK_BACKEND", "x11", 1);
  setenv("GDK_SCALE", "1", 1);
  setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:", 1);
  setenv("NO_AT_BRIDGE", "1", 1);
  unsetenv("XMODIFIERS");
  display = XOpenDisplay(name);
  assert_non_null(display);
  mouse_leave();
}

void screen_disconnect(void)
{
  if (display) {
    XCloseDisplay(display);
    display = NULL;
  }
}

Display* screen_display(void)
{
  return display;
}

static bool is_visible_as(Window window, const char* name)
{
  XWindowAttributes attributes;
  XClassHint hint = {0};
  char* title = NULL;
  const bool found = XGetWindowAttributes(display, window, &attributes) &&
                     attributes.map_state == IsViewable && XFetchName(display, window, &title) &&
                     XGetClassHint(display, window, &hint) && !strcmp(title, name) &&
                     !strcmp(hint.res_class, name);
  XFree(title);
  XFree(hint.res_name);
  XFree(hint.res_class);
  return found;
}

static Window find_inside(Window top, const char* name) // NOLINT(misc-no-recursion): a tree.
{
  Window unused = None;
  Window found = None;
  Window* children = NULL;
  unsigned count = 0;
  XQueryTree(display, top, &unused, &unused, &children, &count);
  for (unsigned i = 0; i < count && !found; ++i) {
    found = find_inside(children[i], name);
  }
  XFree(children);
  return !found && is_visible_as(top, name) ? top : found;
}

Window screen_find(Window top, const char* name)
{
  XGrabServer(display); // Or a window could go between being listed and being asked.
  const Window found = find_inside(top, name);
  XUngrabServer(display);
  XSync(display, False);
  return found;
}

Area screen_area(Window window)
{
  XWindowAttributes attributes;
  assert_true(XGetWindowAttributes(display, window, &attributes));
  return (Area){0, 0, attributes.width, attributes.height};
}

static Pixel on_screen(Window window, Pixel pixel)
{
  Window child = None;
  XTranslateCoordinates(display, window, DefaultRootWindow(display), pixel.x, pixel.y, &pixel.x,
                        &pixel.y, &child);
  return pixel;
}

void screen_press_close(Window window)
{
  XEvent event = {.xclient = {.type = ClientMessage,
                              .window = window,
                              .message_type = XInternAtom(display, "WM_PROTOCOLS", False),
                              .format = 32,
                              .data.l = {(long)XInternAtom(display, "WM_DELETE_WINDOW", False)}}};
  assert_true(XSendEvent(display, window, False, NoEventMask, &event));
  XSync(display, False);
}

typedef struct {
  uint64_t hash;
  size_t covered;
} Survey;

static Survey survey(Window window, Area area)
{
  XImage* image = XGetImage(display, window, area.x, area.y, (unsigned)area.width,
                            (unsigned)area.height, AllPlanes, ZPixmap);
  assert_non_null(image);
  Survey result = {0};
  for (int y = 0; y < area.height; ++y) {
    for (int x = 0; x < area.width; ++x) {
      const unsigned long colour = XGetPixel(image, x, y) & 0xFFFFFFU;
      result.hash = result.hash * 1000003U + colour;
      result.covered += colour == COVER_COLOUR;
    }
  }
  XDestroyImage(image);
  return result;
}

uint64_t screen_hash(Window window, Area area)
{
  return survey(window, area).hash;
}

void screen_cover(Window window)
{
  const Area area = screen_area(window);
  GC pen = XCreateGC(display, window, GCForeground, &(XGCValues){.foreground = COVER_COLOUR});
  XFillRectangle(display, window, pen, 0, 0, (unsigned)area.width, (unsigned)area.height);
  XFreeGC(display, pen);
  XSync(display, False);
}

void screen_expose(Window window)
{
  screen_cover(window);
  XClearArea(display, window, 0, 0, 0, 0, True);
}

// X refuses to read the pixels of a window that is hidden or partly off the screen.
static bool is_readable(Window window)
{
  XWindowAttributes own;
  XGetWindowAttributes(display, window, &own);
  const Pixel corner = on_screen(window, (Pixel){0, 0});
  const Area screen = screen_area(own.root);
  return own.map_state == IsViewable && corner.x >= 0 && corner.y >= 0 &&
         corner.x + own.width <= screen.width && corner.y + own.height <= screen.height;
}

double screen_redrawn(Window window)
{
  XGrabServer(display); // Or a host could move the window between the questions.
  const Area area = screen_area(window);
  const double pixels = (double)area.width * area.height;
  const double redrawn =
      is_readable(window) ? 1.0 - (double)survey(window, area).covered / pixels : NAN;
  XUngrabServer(display);
  XSync(display, False);
  return redrawn;
}

// Runs one xdotool, which follows the path and may press at its start and release at its end.
static void steer(Window window, const Pixel* path, size_t count, bool press, bool release)
{
  assert_true(count <= MAX_PATH);
  char numbers[MAX_PATH][2][NUMBER_SIZE];
  const char* command[3 * MAX_PATH + 6] = {"xdotool"};
  const char** word = command + 1;
  for (size_t i = 0; i < count; ++i) {
    const Pixel pixel = on_screen(window, path[i]);
    snprintf(numbers[i][0], NUMBER_SIZE, "%d", pixel.x);
    snprintf(numbers[i][1], NUMBER_SIZE, "%d", pixel.y);
    *word++ = "mousemove";
    *word++ = numbers[i][0];
    *word++ = numbers[i][1];
    if (press && i == 0) {
      *word++ = "mousedown";
      *word++ = "1";
    }
  }
  if (release) {
    *word++ = "mouseup";
    *word = "1";
  }
  process_run(command);
  XSync(display, False);
}

void mouse_move(Window window, Pixel to)
{
  steer(window, &to, 1, false, false);
}

void mouse_press(Window window, Pixel at)
{
  steer(window, &at, 1, true, false);
}

void mouse_release(void)
{
  steer(None, NULL, 0, false, true);
}

void mouse_click(Window window, Pixel at, int times)
{
  char count[NUMBER_SIZE];
  snprintf(count, sizeof count, "%d", times);
  mouse_move(window, at);
  process_run(COMMAND("xdotool", "click", "--repeat", count, "--delay", "1", "1"));
  XSync(display, False);
}

void mouse_drag(Window window, const Pixel* path, size_t count)
{
  steer(window, path, count, true, true);
}

void mouse_leave(void)
{
  const Window root = DefaultRootWindow(display);
  const Area area = screen_area(root);
  mouse_move(root, (Pixel){area.width - 1, area.height - 1});
}
