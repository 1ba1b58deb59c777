// The pointer on the Files page.
#pragma once

#include "gui/input/gesture.h"

Target hit_files(const Editor* editor, Point point);

extern const Gesture files_gesture;
