// What the status line says.
#pragma once

#include "gui/state/state.h"

typedef struct {
  char title[64];
  char note[128]; // Beside the title
  char help[COMPLAINT_SIZE];
  bool is_complaint;
} Status;

// The forecast must have caught up.
Status status_of(const Editor* editor);
