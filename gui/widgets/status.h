// What the status line says.
#pragma once

#include "gui/widgets/help.h"

// The forecast must have caught up.
Status status_of(const Editor* editor);
