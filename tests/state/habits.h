// Rigs that treat state as lilv does, or as Carla does if $HABITS is "carla".
#pragma once

#include "tests/support/rig.h"

Rig* habits_open(HostConfig config);

/// A cmocka test that starts with such a rig in `*state`, playing pure tones.
#define habits_test(test) cmocka_unit_test_setup_teardown(test, habits_set_up, rig_tear_down)
int habits_set_up(void** state);
