// Drawing on the string.
#pragma once

#include "gui/input/gesture.h"

extern const Gesture stroke_gesture;
