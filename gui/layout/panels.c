#include "gui/layout/panels.h"

Page page_of_panel(Panel panel)
{
  static const Page pages[PANEL_FIRST_GROUP] = {
#define PANEL(id, page, ...) PAGE_##page,
#include "gui/layout/panels.def"
#undef PANEL
  };
  return panel < PANEL_FIRST_GROUP ? pages[panel] : PAGE_CONTROLS;
}
