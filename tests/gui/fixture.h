// Gives each cmocka test a fresh harness as its state.
#pragma once

#include "tests/gui/harness.h"
#include "tests/support/check.h"

#include <stdlib.h>

// Not at a scale of 1, so that a mix-up of pixels and units shows.
static inline int open_harness(void** state)
{
  *state = harness_new(CG_KIND_STRING, 1.25);
  return 0;
}

static inline int open_resonator(void** state)
{
  *state = harness_new(CG_KIND_RESONATOR, 1.25);
  return 0;
}

static inline int open_stereo_resonator(void** state)
{
  *state = harness_new(CG_KIND_STEREO_RESONATOR, 1.25);
  return 0;
}

static inline int close_harness(void** state)
{
  harness_free(*state);
  return 0;
}

#define HARNESS_TEST(name) cmocka_unit_test_setup_teardown(name, open_harness, close_harness)

// Two tests: one for each resonator.
// clang-format off
#define RESONATOR_TEST(name)                                                                       \
  {#name " (resonator)", name, open_resonator, close_harness, NULL},                                  \
  {#name " (stereo resonator)", name, open_stereo_resonator, close_harness, NULL}
// clang-format on
