// The Learn page's buttons, lists and words.
#pragma once

#include "gui/base/control_format.h"
#include "gui/base/scroll.h"
#include "gui/widgets/help.h"

// For the buttons of PANEL_LEARN.
bool learn_page_can_press(const Editor* editor, Button button);
void learn_page_press(Editor* editor, Button button);

static inline Panel panel_of_list(LearnList list)
{
  return list == LIST_NOTES ? PANEL_LEARNED : PANEL_SKIPPED;
}

Scroll learn_page_scroll(const Editor* editor, LearnList list);
void learn_page_scroll_to(Editor* editor, LearnList list, double first);

// What one of a list's rows on the screen shows, or null.
const HelperNote* learn_page_note(const Editor* editor, int row);
const HelperSkip* learn_page_skip(const Editor* editor, int row);

// Shows the note's spectrograms, and plays it.
void learn_page_choose(Editor* editor, int row);

// Such as "1.3 dB".
Label distance_label(double distance);

// Where the learning stands, and what to do next.
Status learn_page_summary(const Editor* editor);

Status about_learning(const Editor* editor, Target target);
