// Playing the keys on the screen.
#pragma once

#include "gui/input/gesture.h"

extern const Gesture key_gesture;
