// An editor that lists and saves presets, in the scratch HOME of a SHELL_TEST.
#pragma once

#include "gui/layout/layout_save.h"
#include "gui/state/preset_list.h"
#include "gui/state/user_presets.h"
#include "tests/gui/harness.h"
#include "tests/tools/shell.h"

#include <time.h>

// Ticks the editor while its thread works, for a minute at most.
#define tick_until(harness, condition)                                                             \
  for (int ticks_ = 0; harness_wait(harness, 1.0 / 60), !(condition); ++ticks_) {                  \
    assert_at_most(ticks_, 30000);                                                                 \
    nanosleep(&(struct timespec){0, 2000000}, NULL);                                               \
  }

// Returns once it lists this many of the user's presets.
static inline Harness* open_with_presets(CgKind kind, size_t count)
{
  Harness* harness = harness_new(kind, 1.25);
  user_presets_start(&harness->editor);
  tick_until(harness, harness->editor.user_presets.list.count == count);
  return harness;
}

static inline void assert_bar_names(const Harness* harness, const char* label, bool is_edited)
{
  const PresetMatch match = harness->editor.preset_match;
  assert_int_not_equal(match.number, NO_PRESET);
  assert_string_equal(preset_label(&harness->editor, match.number), label);
  assert_int_equal(match.is_edited, is_edited);
}
