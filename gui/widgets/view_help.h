// The help of the panels that every page has.
#pragma once

#include "gui/widgets/help.h"

// What to do first.
Status about_editor(const Editor* editor);
Status about_waiting(void);

Status about_k_view(const Editor* editor, Target target);
Status about_waves(const Editor* editor, Target target);
Status about_bridge(const Editor* editor, Target target);
Status about_stage(const Editor* editor, Target target);
Status about_keyboard(const Editor* editor, Target target);
