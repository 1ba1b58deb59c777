#include "gui/layout/buttons.h"

#include <stddef.h>

const ButtonInfo buttons[BUTTON_COUNT] = {
#define BUTTON(id, bar, starts_run, width, label, title, help)                                     \
  {label, title, help, width, BAR_##bar, starts_run},
#include "gui/layout/buttons.def"
#undef BUTTON
};

Panel panel_of_button(Button button)
{
  static const Panel panels[BAR_COUNT] = {
      [BAR_LEARN] = PANEL_LEARN,   [BAR_FOLDERS] = PANEL_FILES,
      [BAR_FILES] = PANEL_FILES,   [BAR_SAVE] = PANEL_SAVE,
      [BAR_ANSWERS] = PANEL_SAVE,  [BAR_TOOLS] = PANEL_TOOLBAR,
      [BAR_VIEWS] = PANEL_TOOLBAR, [BAR_MOTION] = PANEL_TRANSFORM,
      [BAR_TABS] = PANEL_TABS,     [BAR_KEYS] = PANEL_TABS,
      [BAR_STAGE] = PANEL_STAGE,   [BAR_PRESETS] = PANEL_HEADER,
      [BAR_TUNING] = PANEL_HEADER, [BAR_ZONE_STEPS] = PANEL_ZONE,
      [BAR_ZONES] = PANEL_ZONE,    [BAR_STRING_CHOICE] = PANEL_ZONE,
      [BAR_STRINGS] = PANEL_ZONE,
  };
  return panels[buttons[button].bar];
}
