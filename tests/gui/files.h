// Working the Files page in a harness.
#pragma once

#include "gui/layout/layout_files.h"
#include "gui/widgets/file_chooser.h"
#include "tests/gui/fixture.h"

#include <stdio.h>
#include <string.h>

static inline void click_file(Harness* harness, int cell)
{
  harness_click(harness, rect_centre(layout_file_cell(&harness->editor.layout, cell)));
}

// Each name that shows, with a bar after it.
static inline void assert_files(const Harness* harness, const char* wanted)
{
  char names[1024] = "";
  for (int cell = 0; cell < FILE_CELLS && file_chooser_entry(&harness->editor, cell); ++cell) {
    const size_t used = strlen(names);
    snprintf(names + used, sizeof names - used, "%s|",
             file_chooser_entry(&harness->editor, cell)->name);
  }
  assert_string_equal(names, wanted);
}
