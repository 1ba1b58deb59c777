// What the status line says.
#pragma once

#include "gui/editor.h"

#include <stddef.h>

typedef struct {
  char title[64];
  char note[128]; // Beside the title
  char help[COMPLAINT_SIZE];
  bool is_complaint;
} Status;

// The forecast must have caught up.
Status status_of(const Editor* editor);

// Shows up to `size` bytes of any text, in place of the help. Earlier complaints wait behind it.
void status_complain(Editor* editor, const char* text, size_t size);

// Takes away the complaint that is shown, if any.
void status_dismiss(Editor* editor);
