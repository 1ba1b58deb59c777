// What the tests of the editor in the UI host share: their set-up, steps and checks.
#pragma once

#include "tests/desktop/guest.h"
#include "tests/desktop/player.h"

/// Runs cmocka tests on a screen of their own, and gives main()'s result.
#define run_guest_tests(tests)                                                                     \
  processes_finish(cmocka_run_group_tests(tests, guests_begin, guests_end))
int guests_begin(void** state);
int guests_end(void** state);

/// A cmocka test that starts with guest_new() in `*state`.
#define guest_test(test) cmocka_unit_test_setup_teardown(test, guest_set_up, guest_tear_down)
int guest_set_up(void** state);
int guest_tear_down(void** state);

/// The same with the resonator in place of the instrument.
#define resonator_guest_test(test)                                                                 \
  cmocka_unit_test_setup_teardown(test, resonator_guest_set_up, guest_tear_down)
int resonator_guest_set_up(void** state);

#define stereo_guest_test(test)                                                                    \
  {                                                                                                \
#test " (stereo)", test, stereo_guest_set_up, guest_tear_down, NULL                            \
  }
int stereo_guest_set_up(void** state);

/// Opens the editor and waits for its picture.
void session_open(Guest* guest, GuestConfig config);

/// Draws part of the player's shape, and waits for the plugin to have it and the editor to rest.
void session_draw(Guest* guest, double from, double to);

/// How far the plugin's displacement is from the player's shape, at worst, between two places.
double session_drawing_error(Guest* guest, double from, double to);

/// Fails unless the plugin holds that part of the shape, to within two or three pixels.
#define assert_drawn(guest, from, to) assert_at_most(session_drawing_error(guest, from, to), 0.04)
