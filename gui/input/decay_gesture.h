// Dragging the curve of the partials' decays.
#pragma once

#include "gui/input/gesture.h"

extern const Gesture decay_gesture;
