// The editor's life: what a window, or a test, calls besides input/input.h and paint/paint.h.
// The host's GUI thread only.
#pragma once

#include "gui/state/state.h"

void editor_init(Editor* editor, EditorHost host);

// Releases what the editor holds, but not the struct itself.
void editor_free(Editor* editor);

void editor_resize(Editor* editor, int pixels_wide, int pixels_high);

// A port event from the host. Anything malformed is ignored.
void editor_receive(Editor* editor, uint32_t port, uint32_t size, uint32_t format,
                    const void* buffer);

// Call many times a second, with a steady clock.
void editor_tick(Editor* editor, double time);

// Ends every gesture, note and subscription, before the window is hidden or closed.
void editor_let_go(Editor* editor);
