// The keyboard is the host's, except while a value is being typed.
#include "tests/desktop/session.h"

#include <X11/keysym.h>

static Window focused(void)
{
  Window window = None;
  int revert_to = 0;
  XGetInputFocus(screen_display(), &window, &revert_to);
  return window;
}

// GTK keeps the focus in such a window, which is not among the editor's ancestors.
static Window focus_a_host_window(void)
{
  Display* display = screen_display();
  const Window window =
      XCreateSimpleWindow(display, DefaultRootWindow(display), -1, -1, 1, 1, 0, 0, 0);
  XSelectInput(display, window, KeyPressMask);
  XMapWindow(display, window);
  XSetInputFocus(display, window, RevertToParent, CurrentTime);
  XSync(display, False);
  return window;
}

static void start_typing(Guest* guest)
{
  const Layout layout = layout_of(guest->window);
  const Rect readout = layout_readout(&layout, CG_DECAY);
  mouse_press(guest->window, pixel_of(&layout, rect_centre(readout)));
  mouse_release();
  guest_wait(guest, focused() == guest->window);
}

static void press_escape(Guest* guest)
{
  process_run(COMMAND("xdotool", "key", "Escape"));
  guest_linger(guest, 0.0);
}

static bool has_had_key(Window window, KeySym key)
{
  XEvent event;
  return XCheckWindowEvent(screen_display(), window, KeyPressMask, &event) &&
         XLookupKeysym(&event.xkey, 0) == key;
}

static void the_host_gets_its_shortcuts_after_a_value_is_typed(void** state)
{
  Guest* guest = *state;
  session_open(guest, (GuestConfig){0});
  const Window host = focus_a_host_window();
  start_typing(guest);
  process_run(COMMAND("xdotool", "key", "3", "period", "5", "Return"));
  guest_wait(guest, host_control(guest->rig->host, "decay")->value == 3.5F);
  assert_int_equal(focused(), host);
  process_run(COMMAND("xdotool", "key", "ctrl+s"));
  guest_wait(guest, has_had_key(host, XK_s));
}

static void hiding_or_closing_gives_the_keyboard_back(void** state)
{
  Guest* guest = *state;
  session_open(guest, (GuestConfig){.floating = true});
  const Window host = focus_a_host_window();
  start_typing(guest);
  guest_show(guest, false);
  assert_int_equal(focused(), host);
  guest_show(guest, true);
  guest_settle(guest);
  start_typing(guest);
  guest_close(guest);
  assert_int_equal(focused(), host);
}

static void the_keyboard_stays_where_the_player_has_moved_it(void** state)
{
  Guest* guest = *state;
  session_open(guest, (GuestConfig){0});
  focus_a_host_window();
  start_typing(guest);
  const Window second = focus_a_host_window();
  start_typing(guest);
  press_escape(guest);
  assert_int_equal(focused(), second);

  start_typing(guest);
  const Window third = focus_a_host_window();
  guest_close(guest);
  assert_int_equal(focused(), third);
}

static void the_window_that_had_the_keyboard_may_go(void** state)
{
  int (*const endings[])(Display*, Window) = {XUnmapWindow, XDestroyWindow};
  Guest* guest = *state;
  session_open(guest, (GuestConfig){0});
  for (size_t i = 0; i < COUNT_OF(endings); ++i) {
    const Window host = focus_a_host_window();
    start_typing(guest);
    endings[i](screen_display(), host);
    XSync(screen_display(), False);
    press_escape(guest);
    assert_int_equal(focused(), PointerRoot);
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      guest_test(the_host_gets_its_shortcuts_after_a_value_is_typed),
      guest_test(hiding_or_closing_gives_the_keyboard_back),
      guest_test(the_keyboard_stays_where_the_player_has_moved_it),
      guest_test(the_window_that_had_the_keyboard_may_go),
  };
  return run_guest_tests(tests);
}
