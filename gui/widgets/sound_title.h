// What the header calls the present sound.
#pragma once

#include "gui/state/state.h"

typedef struct {
  const char* name;   // Null if it comes of no preset and no recording
  const char* remark; // Its bank, or how it stands
  bool is_saved;
} SoundTitle;

SoundTitle sound_title(const Editor* editor);
