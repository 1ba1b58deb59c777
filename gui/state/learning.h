// Learning from recordings, and making the result the present sound.
#pragma once

#include "gui/state/state.h"

// The helper program lies in the plugin's bundle. The path may be null.
void learning_init(Editor* editor, const char* bundle_path);

// `path` is absolute, and a folder's ends in a slash. With `is_adding`, the notes join the present
// zones.
void learning_start(Editor* editor, const char* path, bool is_adding);
void learning_cancel(Editor* editor);
void learning_tick(Editor* editor);
void learning_free(Editor* editor);

// Whether there is anything to cancel.
bool learning_is_busy(const Editor* editor);

// A name to save the sound by, in valid UTF-8, or null unless it comes of learning.
const char* learning_offered_name(const Editor* editor);

void learning_redraw(Editor* editor);
