// The Files page, which chooses a file or a folder and then returns to the page that it came from.
#pragma once

#include "gui/base/scroll.h"
#include "gui/widgets/help.h"

// The request must outlive the editor.
void file_chooser_open(Editor* editor, const FileRequest* request);
void file_chooser_tick(Editor* editor);
void file_chooser_free(Editor* editor);

// In columns.
Scroll file_chooser_scroll(const Editor* editor);
void file_chooser_scroll_to(Editor* editor, double first_column);

// What one of the page's cells shows, or null.
const DirEntry* file_chooser_entry(const Editor* editor, int cell);

// Enters a folder, or chooses a file.
void file_chooser_follow(Editor* editor, int cell);

// Gives the field the keyboard.
void file_chooser_focus(Editor* editor);

// For the buttons of PANEL_FILES.
bool file_chooser_can_press(const Editor* editor, Button button);
void file_chooser_press(Editor* editor, Button button);

Status about_files(const Editor* editor, Target target);
