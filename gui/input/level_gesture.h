// Dragging the partials' bars, one or a sweep of them.
#pragma once

#include "gui/input/gesture.h"

extern const Gesture level_gesture;
