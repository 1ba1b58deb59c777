// Opening, closing and unloading. The sanitizer build checks these for leaks and stale pointers.
#include "tests/desktop/session.h"

#include <dirent.h>

enum { CYCLES = 50 };

static int open_files(void)
{
  int count = 0;
  DIR* folder = opendir("/proc/self/fd");
  while (folder && readdir(folder)) {
    ++count;
  }
  assert_true(folder && closedir(folder) == 0);
  return count;
}

static void fifty_cycles_leave_nothing_behind(void** state)
{
  Guest* guest = *state;
  const int files = open_files();
  for (int cycle = 0; cycle < CYCLES; ++cycle) {
    guest_open(guest, (GuestConfig){.floating = cycle % 2, .bare = cycle % 3 == 0});
    rig_note_on(guest->rig, 40 + cycle, 100);
    for (int turn = 0; turn < cycle % 4; ++turn) {
      guest_turn(guest);
    }
    guest_close(guest);
    assert_nothing_written(guest);
    wait_until(!screen_find(DefaultRootWindow(screen_display()), "Catgut"));
  }
  assert_int_equal(open_files(), files);
}

static void two_editors_keep_apart(void** state)
{
  Guest* first = *state;
  Guest* second = guest_new(CG_KIND_STRING);
  host_map(second->rig->host, "urn:catgut:test:shift"); // So that the two maps differ.
  session_open(first, (GuestConfig){0});
  session_open(second, (GuestConfig){.left = DESIGN_WIDTH, .scale = 1.25F});
  const uint64_t untouched = waves_picture(second->window);

  session_draw(first, 0.0, 1.0);
  guest_settle(second);
  assert_drawn(first, 0.0, 1.0);
  assert_nothing_written(second);
  assert_int_equal(waves_picture(second->window), untouched);

  guest_unload(first);
  session_draw(second, 0.0, 1.0);
  assert_drawn(second, 0.0, 1.0);
  guest_free(second);
}

static void the_module_can_be_unloaded_and_loaded_again(void** state)
{
  Guest* guest = *state;
  session_open(guest, (GuestConfig){0});
  session_draw(guest, 0.0, 1.0);
  const uint64_t drawn = waves_picture(guest->window);
  for (int round = 0; round < 3; ++round) {
    guest_unload(guest);
    guest_load(guest);
    session_open(guest, (GuestConfig){0});
    assert_int_equal(waves_picture(guest->window), drawn);
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      guest_test(fifty_cycles_leave_nothing_behind),
      guest_test(two_editors_keep_apart),
      guest_test(the_module_can_be_unloaded_and_loaded_again),
  };
  return run_guest_tests(tests);
}
