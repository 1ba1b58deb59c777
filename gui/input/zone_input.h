// The Zones page: its map, its knobs and its buttons.
#pragma once

#include "gui/input/gesture.h"

Target hit_zone_map(const Editor* editor, Point point);
Target hit_zone_knob(const Editor* editor, Point point);

extern const Gesture zone_gesture;
extern const Gesture place_gesture;
extern const Gesture zone_knob_gesture;

void press_zone_button(Editor* editor, Button button);
