// What the main button does on one kind of target. Any part may be null.
#pragma once

#include "gui/state/state.h"

typedef struct {
  Target target;
  Point point;
  bool is_double;
} Press;

typedef struct {
  // Returns whether a drag follows. `editor->drag` has been set up for it.
  bool (*press)(Editor* editor, Press press);
  // `editor->drag.last` is the point before. `share` is below 1 for a fine move.
  void (*drag)(Editor* editor, Point point, double share);
  // `editor->drag` has already let go of the target.
  void (*release)(Editor* editor, Target target);
  // The wheel, with no button down.
  void (*scroll)(Editor* editor, Target target, double notches, double share);
} Gesture;

// The whole notches that the wheel has turned. It keeps the rest for next time.
double gesture_whole_notches(Editor* editor, double notches);
