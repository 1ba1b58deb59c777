// Gives each cmocka test a fresh desk as its state.
#pragma once

#include "tests/gui/desk.h"
#include "tests/support/check.h"

#include <stdlib.h>

// Not at a scale of 1, so that a mix-up of pixels and units shows.
static inline int open_desk(void** state)
{
  *state = desk_new(CG_KIND_STRING, 1.25);
  return 0;
}

static inline int open_resonator(void** state)
{
  *state = desk_new(CG_KIND_RESONATOR, 1.25);
  return 0;
}

static inline int open_stereo_resonator(void** state)
{
  *state = desk_new(CG_KIND_STEREO_RESONATOR, 1.25);
  return 0;
}

static inline int close_desk(void** state)
{
  free(*state);
  return 0;
}

#define DESK_TEST(name) cmocka_unit_test_setup_teardown(name, open_desk, close_desk)

// Two tests: one for each resonator.
// clang-format off
#define RESONATOR_TEST(name)                                                                       \
  {#name " (resonator)", name, open_resonator, close_desk, NULL},                                  \
  {#name " (stereo resonator)", name, open_stereo_resonator, close_desk, NULL}
// clang-format on
