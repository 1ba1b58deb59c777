// The table of panels, and the pages that share the lower part of the window.
#pragma once

#include "dsp/params/controls.h"

// Those before PAGE_FILES have a tab.
typedef enum {
  PAGE_CONTROLS,
  PAGE_ZONES,
  PAGE_LEARN,
  PAGE_SAVE,
  PAGE_FILES,
  PAGE_COUNT,
  PAGE_EVERY = PAGE_COUNT
} Page;

// K is the view of the string's displacement, and W that of its travelling waves. After those of
// the table comes a panel for each group of controls.
typedef enum {
#define PANEL(id, ...) PANEL_##id,
#include "gui/layout/panels.def"
#undef PANEL
  PANEL_FIRST_GROUP,
  PANEL_COUNT = PANEL_FIRST_GROUP + CG_GROUP_COUNT
} Panel;

Page page_of_panel(Panel panel);

static inline Panel panel_of_control(CgControl control)
{
  return (Panel)(PANEL_FIRST_GROUP + cg_controls[control].group);
}
