// The instrument in a real host, in real time, with no editor.
#include "tests/desktop/jalv.h"

enum { PARTIALS = 10 };

static void a_pluck_in_jalv_has_its_spectrum(void** state)
{
  (void)state;
  double series[PARTIALS];
  for (int k = 1; k <= PARTIALS; ++k) {
    series[k - 1] = sin(k * MEASURE_PI * 0.2) / k;
  }
  studio_start();
  Process* jalv = jalv_start("jalv");
  const double error = jalv_spectrum_error(series, PARTIALS);
  print_message("Largest error: %.3f dB\n", error);
  assert_at_most(error, 0.2);
  assert_true(process_stop(jalv));
}

int main(void)
{
  const struct CMUnitTest tests[] = {cmocka_unit_test(a_pluck_in_jalv_has_its_spectrum)};
  const int failures = cmocka_run_group_tests(tests, NULL, NULL);
  studio_disconnect();
  return processes_finish(failures);
}
