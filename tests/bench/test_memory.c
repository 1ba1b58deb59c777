// An instance is small, and all of it is in memory before run() needs it.
#include "tests/bench/footprint.h"
#include "tests/support/rig.h"

#include <stdlib.h>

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

// The test host's share is counted too, with its own copy of the zones.
static void assert_one_set_lives(HostConfig config)
{
  enum { ZONES = 100, LIMIT = 26, LOADS = 8 };
  CgZone* zones = zones_like_learned(1, ZONES + LOADS);
  const double before = heap_mebibytes();
  Rig* rig = rig_open(config);
  const double empty = heap_mebibytes() - before;
  rig_set_zones(rig, zones, ZONES);
  host_run(rig->host, 64, NULL, NULL, NULL);
  const double loaded = heap_mebibytes() - before;
  const double set = loaded - empty;
  print_message("%.1f MiB, of which %.2f is for zones\n", loaded, set);
  assert_between(loaded, empty + 0.15, LIMIT);

  for (size_t i = 1; i <= LOADS; ++i) {
    rig_set_zones(rig, zones + i, ZONES);
    assert_at_most(heap_mebibytes() - before, loaded + 1.1 * set);
    if (i == 2 || i == LOADS) {
      host_run(rig->host, 64, NULL, NULL, NULL);
    }
  }
  if (config.no_worker) {
    rig_reset(rig);
  }
  assert_near(heap_mebibytes() - before, loaded, 0.1 * set);
  rig_close(rig);
  assert_at_most(heap_mebibytes() - before, 0.1 * set);
  free(zones);
}

static void a_hundred_zones_are_held_once_however_often_they_are_loaded(void** state)
{
  (void)state;
  assert_one_set_lives((HostConfig){0});
  assert_one_set_lives((HostConfig){.uri = RIG_STEREO_RESONATOR, .like_carla = true});
  assert_one_set_lives((HostConfig){.no_worker = true});
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_instrument_is_small_and_resident),
      cmocka_unit_test(the_resonator_is_small_and_resident),
      cmocka_unit_test(a_hundred_zones_are_held_once_however_often_they_are_loaded),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
