#include "gui/shell/focus.h"

// Xlib has one error handler for the whole process, and passes it no pointer of ours.
static struct {
  Display* display;
  XErrorHandler host_handler;
  bool has_failed;
} trap;

static int on_error(Display* display, XErrorEvent* error)
{
  if (display != trap.display) {
    return trap.host_handler(display, error);
  }
  trap.has_failed = true;
  return 0;
}

// Focusing a window that has been hidden or destroyed is an error, which would end the host.
static bool try_to_focus(Display* display, Window window, int revert_to)
{
  XSync(display, False);
  trap.display = display;
  trap.has_failed = false;
  trap.host_handler = XSetErrorHandler(on_error);
  XSetInputFocus(display, window, revert_to, CurrentTime);
  XSync(display, False);
  XSetErrorHandler(trap.host_handler);
  return !trap.has_failed;
}

void focus_borrow(Focus* focus)
{
  Window holder = None;
  int revert_to = RevertToNone;
  XGetInputFocus(focus->display, &holder, &revert_to);
  if (holder != focus->window && try_to_focus(focus->display, focus->window, RevertToParent)) {
    focus->is_borrowed = true;
    focus->lender = holder;
    focus->lender_revert_to = revert_to;
  }
}

void focus_give_back(Focus* focus)
{
  if (!focus->is_borrowed) {
    return;
  }
  focus->is_borrowed = false;
  Window holder = None;
  int revert_to = RevertToNone;
  XGetInputFocus(focus->display, &holder, &revert_to);
  if (holder == focus->window &&
      !try_to_focus(focus->display, focus->lender, focus->lender_revert_to)) {
    try_to_focus(focus->display, PointerRoot, RevertToPointerRoot);
  }
}
