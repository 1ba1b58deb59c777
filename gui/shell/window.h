// The editor in a pugl view. The host's GUI thread only.
#pragma once

#include "gui/editor.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct EditorWindow EditorWindow;

// With no parent, the window stays hidden until window_show(). A scale of 0 asks the desktop for
// one. On failure, returns null and sets `error`.
EditorWindow* window_open(Editor* editor, uintptr_t parent, double scale, const char** error);
void window_close(EditorWindow* window);

uintptr_t window_native(const EditorWindow* window);
void window_show(EditorWindow* window, bool is_shown);

// Handles input and redraws what changed. Returns false once the player has closed the window.
bool window_update(EditorWindow* window);
