// The player's pointer and keys.
#pragma once

#include "gui/state/state.h"
#include "gui/widgets/value_entry.h"

typedef struct {
  Point pixel;
  double time;  // Seconds, on any steady clock
  bool is_fine; // Shift or Ctrl is down
} Pointer;

// The main button.
void input_press(Editor* editor, Pointer pointer);
void input_release(Editor* editor, Pointer pointer);

// The right button.
void input_other_press(Editor* editor, Pointer pointer);

void input_move(Editor* editor, Pointer pointer);
void input_scroll(Editor* editor, Pointer pointer, double notches);
void input_leave(Editor* editor);

void input_character(Editor* editor, uint32_t character);

// A key pressed with Ctrl.
void input_shortcut(Editor* editor, uint32_t key, bool has_shift);

// Ends a drag where it is, and closes what is open.
void input_cancel(Editor* editor);
