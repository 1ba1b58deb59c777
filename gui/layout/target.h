// The things that the pointer can be on.
#pragma once

#include "dsp/params/controls.h"

#include <stdbool.h>

typedef enum {
  TARGET_NONE,
  TARGET_BUTTON,
  TARGET_CONTROL, // A knob, a menu's box, or the space around a list
  TARGET_READOUT,
  TARGET_CHOICE,
  TARGET_MENU_ROW,
  TARGET_HANDLE,
  TARGET_LANE,
  TARGET_KEY,
  TARGET_PARTIAL,
  TARGET_PANEL, // One that only explains itself
} TargetKind;

typedef struct {
  TargetKind kind;
  int index; // Which button, control, row and so on
  int choice;
} Target;

#define NO_TARGET ((Target){TARGET_NONE, 0, 0})

bool target_is(Target target, TargetKind kind, int index);

// CG_CONTROL_COUNT if it is no part of a control.
CgControl control_of_target(Target target);
