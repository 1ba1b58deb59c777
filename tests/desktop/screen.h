// A private X server with no window manager, and its mouse.
#pragma once

#include "tests/desktop/process.h"

#include <X11/Xlib.h>

typedef struct {
  int x;
  int y;
} Pixel;

typedef struct {
  int x;
  int y;
  int width;
  int height;
} Area;

/// Starts Xvfb and points DISPLAY at it, for this process and those that it starts.
/// `shared_memory` offers MIT-SHM, as a local desktop does and a remote one does not.
void screen_start(bool shared_memory);

/// Closes the test's connection. The server lasts until processes_finish().
void screen_disconnect(void);

/// The test's own connection.
Display* screen_display(void);

/// The visible window inside `top` whose title and class are both `name`, or None. A host's own
/// window often takes the title alone.
Window screen_find(Window top, const char* name);

/// The window's size, at 0, 0.
Area screen_area(Window window);

/// Sends what a window manager sends for the close button.
void screen_press_close(Window window);

/// A hash of the pixels, for telling whether two pictures are the same.
uint64_t screen_hash(Window window, Area area);

/// Paints over the whole window behind its owner's back, so that any redrawing shows.
void screen_cover(Window window);

/// Covers the window and asks its owner to draw all of it again.
void screen_expose(Window window);

/// The share of the window, 0 to 1, that has been drawn since screen_cover(); NaN while some of
/// it is off the screen.
double screen_redrawn(Window window);

// The mouse is xdotool's, and each call returns once the server has sent the events.

void mouse_move(Window window, Pixel to);
void mouse_press(Window window, Pixel at);
void mouse_release(void);

/// Clicks the left button once, or twice for a double click.
void mouse_click(Window window, Pixel at, int times);

/// Presses the left button at the first point and releases it at the last.
void mouse_drag(Window window, const Pixel* path, size_t count);

/// Moves the mouse to the screen's far corner.
void mouse_leave(void);
