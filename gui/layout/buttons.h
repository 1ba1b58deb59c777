// The table of buttons.
#pragma once

#include "gui/layout/panels.h"

#include <stdbool.h>

typedef enum {
#define BUTTON(id, ...) BUTTON_##id,
#include "gui/layout/buttons.def"
#undef BUTTON
  BUTTON_COUNT
} Button;

typedef enum {
  BAR_TOOLS,
  BAR_VIEWS,
  BAR_MOTION,
  BAR_TABS,
  BAR_KEYS,
  BAR_STAGE,
  BAR_LEARN,
  BAR_FOLDERS,
  BAR_FILES,
  BAR_SAVE,
  BAR_ANSWERS,
  BAR_PRESETS,
  BAR_TUNING,
  BAR_ZONE_STEPS,
  BAR_ZONES,
  BAR_STRING_CHOICE,
  BAR_STRINGS,
  BAR_COUNT
} Bar;

typedef struct {
  const char* label; // Null if the icon says it all
  const char* title;
  const char* help;
  double width;
  Bar bar;
  bool starts_run;
} ButtonInfo;

extern const ButtonInfo buttons[BUTTON_COUNT];

Panel panel_of_button(Button button);

static inline bool button_needs_drawing(Button button)
{
  return buttons[button].bar == BAR_TOOLS || button == BUTTON_AUDITION;
}
