#include "tests/desktop/session.h"

#include <dlfcn.h>

// No leak is suppressed, since a rule for Cairo would also hide a surface that the editor lost.
int guests_begin(void** state)
{
  (void)state;
  // With MIT-SHM, Cairo 1.16 loses 32 bytes for each upload still on its list when a display
  // closes.
  const bool checks_leaks = dlsym(RTLD_DEFAULT, "__lsan_do_leak_check") != NULL;
  screen_start(!checks_leaks);
  return 0;
}

// Empties Cairo's and fontconfig's caches, which the leak checker would take for leaks.
int guests_end(void** state)
{
  (void)state;
  static const char* const names[] = {"cairo_debug_reset_static_data", "FcFini"};
  void* module = dlopen(GUEST_MODULE, RTLD_NOW | RTLD_NOLOAD);
  for (size_t i = 0; module && i < COUNT_OF(names); ++i) {
    void (*empty_caches)(void) = NULL;
    *(void**)&empty_caches = dlsym(module, names[i]);
    if (empty_caches) {
      empty_caches();
    }
  }
  screen_disconnect();
  return 0;
}

int guest_set_up(void** state)
{
  *state = guest_new(CG_KIND_STRING);
  return 0;
}

int resonator_guest_set_up(void** state)
{
  *state = guest_new(CG_KIND_RESONATOR);
  return 0;
}

int stereo_guest_set_up(void** state)
{
  *state = guest_new(CG_KIND_STEREO_RESONATOR);
  return 0;
}

int guest_tear_down(void** state)
{
  mouse_release();
  mouse_leave();
  guest_free(*state);
  return 0;
}

void session_open(Guest* guest, GuestConfig config)
{
  guest_open(guest, config);
  guest_settle(guest);
}

void session_draw(Guest* guest, double from, double to)
{
  const unsigned sets = guest->traffic.sets;
  player_draw(guest->window, from, to);
  mouse_leave();
  guest_wait(guest, guest->traffic.sets > sets);
  guest_settle(guest);
}

double session_drawing_error(Guest* guest, double from, double to)
{
  Host* host = guest->rig->host;
  assert_ok(host_patch_get(host, 0, RIG_DISPLACEMENT));
  host_run(host, 0, NULL, NULL, NULL);
  uint32_t count = 0;
  const float* points = host_notified_floats(host, RIG_DISPLACEMENT, &count);
  double worst = -1.0;
  for (uint32_t i = 0; points && i < count; ++i) {
    const double x = (double)i / (count - 1);
    if (x >= from && x <= to) {
      worst = fmax(worst, fabs(points[i] - shape_at(x)));
    }
  }
  return worst < 0.0 ? INFINITY : worst;
}
