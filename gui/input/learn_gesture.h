// The pointer on the Learn page's two lists.
#pragma once

#include "gui/input/gesture.h"

Target hit_learn_list(const Editor* editor, Point point);

extern const Gesture learn_gesture;
