// An instance is small, and all of it is in memory before run() needs it.
#include "tests/bench/footprint.h"
#include "tests/support/rig.h"

static void assert_small_and_resident(const char* uri)
{
  const Footprint footprint = measure_footprint(uri);
  print_message("%.1f MiB; %ld faults while the library was new\n", footprint.mebibytes,
                footprint.first_faults);
  assert_between(footprint.mebibytes, 1.0, FOOTPRINT_LIMIT);
  assert_int_equal(footprint.own_faults, 0);
}

static void the_instrument_is_small_and_resident(void** state)
{
  (void)state;
  assert_small_and_resident(RIG_STRING);
}

static void the_resonator_is_small_and_resident(void** state)
{
  (void)state;
  assert_small_and_resident(RIG_RESONATOR);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_instrument_is_small_and_resident),
      cmocka_unit_test(the_resonator_is_small_and_resident),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
