// What the Zones page says, and which of its buttons are lit or off.
#pragma once

#include "gui/widgets/help.h"

Status about_zone_cards(const Editor* editor, Target target);
Status about_zone_map(const Editor* editor, Target target);

// The chosen zone, such as "C4 at velocity 100, string 2 of 3".
typedef struct {
  char text[56];
} ZoneName;
ZoneName chosen_zone_name(const Editor* editor);

bool zone_button_is_on(const Editor* editor, Button button);
bool zone_button_is_usable(const Editor* editor, Button button);
