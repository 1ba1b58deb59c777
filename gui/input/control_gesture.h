// Turning a knob, sliding a handle, and picking a control's choice.
#pragma once

#include "gui/input/gesture.h"

extern const Gesture control_gesture;
