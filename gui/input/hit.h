// What lies under the pointer.
#pragma once

#include "gui/state/state.h"

Target hit_test(const Editor* editor, Point point);
