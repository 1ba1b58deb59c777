// What a drag in the view of the sound has to remember.
#pragma once

#include "gui/model/level_edit.h"
#include "gui/model/loss_edit.h"

typedef struct {
  bool is_moving_levels;
  LevelEdit levels;
  double level_offset; // dB: the strongest partial's level, which a drag may leave below 0

  bool is_moving_losses;
  bool is_in_zone; // Or else in the controls
  LossEdit losses;
  CgStringTraits first_traits[CG_MAX_STRINGS];
  double first_t60;
} SoundEdit;

static inline bool sound_edit_holds(const SoundEdit* edit, CgControl control)
{
  return edit->is_moving_losses && !edit->is_in_zone &&
         (control == CG_DECAY || control == CG_DAMPING);
}
