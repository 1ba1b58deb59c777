// Borrowing X's keyboard focus from the host, and giving it back. The host's GUI thread only.
#pragma once

#include <X11/Xlib.h>

#include <stdbool.h>

typedef struct {
  Display* display;
  Window window; // The editor's
  bool is_borrowed;
  Window lender; // May be PointerRoot or None
  int lender_revert_to;
} Focus;

// Does nothing if the window has the focus already.
void focus_borrow(Focus* focus);

// Does nothing unless the focus was borrowed, and leaves it alone if it has since moved on.
void focus_give_back(Focus* focus);
