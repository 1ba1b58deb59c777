// The things that the pointer can be on.
#pragma once

#include "gui/layout/panels.h"

#include <stdbool.h>

typedef enum {
  TARGET_NONE,
  TARGET_BUTTON,
  TARGET_CONTROL, // A knob, a menu's box, or the space around a list
  TARGET_READOUT,
  TARGET_CHOICE,
  TARGET_MENU_ROW,
  TARGET_HANDLE,
  TARGET_FILE, // A cell of the Files page
  TARGET_FILE_FIELD,
  TARGET_FILE_BAR,
  TARGET_LEARN_ROW, // The choice of these two is the list
  TARGET_LEARN_BAR,
  TARGET_LANE,
  TARGET_KEY,
  TARGET_PARTIAL, // Its level
  TARGET_DECAY,   // A partial's
  TARGET_ZONE,    // On the map. Its key is the index, and its velocity the choice
  TARGET_PLACE,   // The same, where there is no zone
  TARGET_ZONE_KNOB,
  TARGET_ZONE_READOUT,
  TARGET_PRESET_NAME,
  TARGET_PANEL, // No part of it in particular
  TARGET_KIND_COUNT
} TargetKind;

typedef struct {
  TargetKind kind;
  int index; // Which button, control, row and so on
  int choice;
  Panel panel; // The one that it lies in, unless it is nothing or a menu's row
} Target;

#define NO_TARGET ((Target){.kind = TARGET_NONE})

// hit_test() adds the panel.
static inline Target target_of(TargetKind kind, int index)
{
  return (Target){.kind = kind, .index = index};
}

bool target_is(Target target, TargetKind kind, int index);

bool target_is_of_zone_knob(Target target);

// CG_CONTROL_COUNT if it is no part of a control.
CgControl control_of_target(Target target);
