// One text for the status line.
#pragma once

#include "gui/state/state.h"

typedef struct {
  char title[64];
  char note[128]; // Beside the title
  char help[COMPLAINT_SIZE];
  bool is_complaint;
} Status;

Status status_say(const char* title, const char* note, const char* help);
