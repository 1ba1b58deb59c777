#include "tests/state/habits.h"

#include <stdlib.h>
#include <string.h>

Rig* habits_open(HostConfig config)
{
  const char* habits = getenv("HABITS");
  config.like_carla = habits && strcmp(habits, "carla") == 0;
  return rig_open(config);
}

int habits_set_up(void** state)
{
  *state = habits_open((HostConfig){0});
  rig_use_pure_tones(*state);
  return 0;
}
