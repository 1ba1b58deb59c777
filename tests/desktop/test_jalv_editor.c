// From the mouse to the sound, in a real host.
#include "tests/desktop/jalv.h"
#include "tests/desktop/player.h"

// The force on the bridge is the string's slope there, so mode k is heard k times as loud.
static double shape_error(void)
{
  double series[SHAPE_MODES];
  for (int k = 1; k <= SHAPE_MODES; ++k) {
    series[k - 1] = k * shape_modes[k - 1];
  }
  const double error = jalv_spectrum_error(series, SHAPE_MODES);
  print_message("Largest difference from the shape's spectrum: %.2f dB\n", error);
  return error;
}

static void a_shape_drawn_in_jalv_is_heard(void** state)
{
  (void)state;
  screen_start(true);
  studio_start();
  Process* jalv = jalv_start("jalv.gtk3");
  const Window window = player_await_editor();
  assert_between(shape_error(), 6.0, 30.0); // The pluck.

  player_draw(window, 0.0, 1.0);
  wait_until(shape_error() < 0.5);
  assert_true(process_stop(jalv));
}

int main(void)
{
  const struct CMUnitTest tests[] = {cmocka_unit_test(a_shape_drawn_in_jalv_is_heard)};
  const int failures = cmocka_run_group_tests(tests, NULL, NULL);
  screen_disconnect();
  studio_disconnect();
  return processes_finish(failures);
}
