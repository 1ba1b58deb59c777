// What the status line says of "The sound".
#pragma once

#include "gui/widgets/help.h"

Status about_partials(const Editor* editor, Target target);
