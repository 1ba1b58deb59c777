#include "gui/layout/buttons.h"

#include <stddef.h>

const ButtonInfo buttons[BUTTON_COUNT] = {
#define BUTTON(id, bar, starts_run, width, label, title, help)                                     \
  {label, title, help, width, BAR_##bar, starts_run},
#include "gui/layout/buttons.def"
#undef BUTTON
};
