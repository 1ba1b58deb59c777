// Changes to the drawing and the zones: what undo remembers, and when the plugin hears of them.
#pragma once

#include "gui/state/state.h"

// Call edit_begin(), then edit_show() after each change to editor->sketch, then edit_end().
// Beginning turns any other exciter into a drawing; ending sends the drawing to the plugin. If
// there are zones, the chosen string takes the drawing's place in all of this.
void edit_begin(Editor* editor);
void edit_show(Editor* editor);
void edit_end(Editor* editor);

// Plays the note that Audition owes an edit, once the plugin has that edit's zones.
void edit_audition_if_ready(Editor* editor);

// All three at once.
void edit_replace(Editor* editor, const Sketch* sketch);

// In place of edit_begin(), for a change that sets the drawing, the zones and the exciter itself.
void edit_remember(Editor* editor);

// The same, for a change whose undo brings back all the controls too.
void edit_remember_controls(Editor* editor);

void edit_undo(Editor* editor);
void edit_redo(Editor* editor);
