// What the Learn page knows: see learning.h.
#pragma once

#include "gui/model/learn_run.h"

#include <limits.h>

typedef enum { LIST_NOTES, LIST_SKIPS, LEARN_LIST_COUNT } LearnList;

typedef struct {
  char helper[PATH_MAX];     // Empty if the host named no bundle
  char source[NAME_MAX + 1]; // The name of what was chosen, in any bytes
  char name[NAME_MAX + 1];   // For the sound that was last learned, until another takes its place
  bool is_folder;
  bool is_adding;
  bool is_owed; // The run has succeeded, and its sound waits until the editor is free to take it
  bool was_cancelled;
  LearnRun run;
  int chosen_note;
  int first_row[LEARN_LIST_COUNT];
} Learning;
