// The pointer on the Save page.
#pragma once

#include "gui/input/gesture.h"

Target hit_save(const Editor* editor, Point point);

extern const Gesture preset_name_gesture;
