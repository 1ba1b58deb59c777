// Zones in sessions and presets.
#include "tests/state/habits.h"

#include <lv2/patch/patch.h>

#include <stdlib.h>
#include <string.h>

enum { KEY = 57 };

static int loudest_partial(Rig* rig)
{
  const Signal note = rig_play_periods(rig, KEY);
  int loudest = 1;
  for (int k = 2; k <= 5; ++k) {
    if (measure_level(note, k * key_frequency(KEY)) >
        measure_level(note, loudest * key_frequency(KEY))) {
      loudest = k;
    }
  }
  return loudest;
}

static void use_partial(Rig* rig, size_t partial)
{
  const CgZone zone = zone_of_partial(KEY, 127, partial);
  rig_set_zones(rig, &zone, 1);
}

static void zones_are_played_until_they_are_cleared(void** state)
{
  Rig* rig = *state;
  use_partial(rig, 3);
  assert_int_equal(loudest_partial(rig), 3);
  rig_set_zones(rig, NULL, 0);
  assert_int_equal(loudest_partial(rig), 1);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      habits_test(zones_are_played_until_they_are_cleared),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
