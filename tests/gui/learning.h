// Waiting for the editor's helper program, in a harness.
#pragma once

#include "gui/state/learning.h"
#include "tests/gui/harness.h"

#include <time.h>

// A tick, and as long in real time.
static inline void tick_slowly(Harness* harness)
{
  nanosleep(&(struct timespec){.tv_nsec = 1000000000 / 60}, NULL);
  harness_wait(harness, 1.0 / 60);
}

static inline void await_learner(Harness* harness)
{
  while (harness->editor.learning.run.state == RUN_WORKING) {
    tick_slowly(harness);
  }
}
